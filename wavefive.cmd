@echo off
rem Starts WaveFive from any directory. In a clone it first builds the jar, if that is missing or stale.
setlocal
set "WAVEFIVE_HOME=%~dp0."
set "JAR=%~dp0target\wavefive.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo WaveFive needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
  exit /b 2
)

if exist "%~dp0pom.xml" goto clone
set "JAR=%~dp0wavefive.jar"
if exist "%JAR%" goto run
echo wavefive.jar is missing. Unpack the whole zip, and start the launcher in it. 1>&2
exit /b 2

:clone
if not exist "%JAR%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; if (Get-ChildItem -Recurse -LiteralPath (Join-Path $env:WAVEFIVE_HOME 'src\main'), (Join-Path $env:WAVEFIVE_HOME 'pom.xml') | Where-Object LastWriteTime -gt $built) { exit 1 }"
if not errorlevel 1 goto run

:build
echo Building WaveFive... 1>&2
call mvn --batch-mode --quiet -f "%~dp0pom.xml" -Dmaven.test.skip=true -DskipZip package 1>&2
if errorlevel 1 exit /b 1

:run
rem Java's one-line notice of the incubator module stays: a filter such as findstr would hold back the progress bars
rem and replace the exit status.
if not defined WAVEFIVE_JAVA_OPTIONS set "WAVEFIVE_JAVA_OPTIONS=-Xms384m"
"%JAVA%" -XX:+UseParallelGC -XX:MaxNewSize=128m -XX:MetaspaceSize=128m --enable-native-access=ALL-UNNAMED --add-modules=jdk.incubator.vector -Dwavefive.terminal=true "-Dwavefive.home=%WAVEFIVE_HOME%" %WAVEFIVE_JAVA_OPTIONS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
