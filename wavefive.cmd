@echo off
rem Starts WaveFive from any directory. In a clone it first builds the jar, if that is missing or stale.
setlocal
set "WAVEFIVE_HOME=%~dp0."
set "JAR=%~dp0target\wavefive.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

if not exist "%JAR%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; if (Get-ChildItem -Recurse -LiteralPath (Join-Path $env:WAVEFIVE_HOME 'src\main'), (Join-Path $env:WAVEFIVE_HOME 'pom.xml') | Where-Object LastWriteTime -gt $built) { exit 1 }"
if not errorlevel 1 goto run

:build
echo Building WaveFive... 1>&2
call mvn --batch-mode --quiet -f "%~dp0pom.xml" -Dmaven.test.skip=true package 1>&2
if errorlevel 1 exit /b 1

:run
if not defined WAVEFIVE_JAVA_OPTIONS set "WAVEFIVE_JAVA_OPTIONS=-Xms384m"
"%JAVA%" -XX:+UseParallelGC -XX:MaxNewSize=128m -XX:MetaspaceSize=128m --enable-native-access=ALL-UNNAMED --add-modules=jdk.incubator.vector -Dwavefive.terminal=true "-Dwavefive.home=%WAVEFIVE_HOME%" %WAVEFIVE_JAVA_OPTIONS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
