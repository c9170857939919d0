@echo off
rem Starts WaveFive from any directory. In a clone it first builds the jar, if that is missing or stale.
setlocal
set "WAVEFIVE_HOME=%~dp0."
set "JAR=%~dp0target\wavefive.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem A runtime without the vector module runs the slower nerve model.
set "VECTORS=--add-modules=jdk.incubator.vector"
"%JAVA%" %VECTORS% -version >nul 2>&1
if not errorlevel 1 goto found
set "VECTORS="
"%JAVA%" -version >nul 2>&1
if not errorlevel 1 goto found
echo WaveFive needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
set "STATUS=2"
goto end

:found
if exist "%~dp0pom.xml" goto clone
set "JAR=%~dp0wavefive.jar"
if exist "%JAR%" goto run
echo wavefive.jar is missing. Unpack the whole zip, and start the launcher in it. 1>&2
set "STATUS=2"
goto end

:clone
if not exist "%JAR%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; if (Get-ChildItem -Recurse -LiteralPath (Join-Path $env:WAVEFIVE_HOME 'src\main'), (Join-Path $env:WAVEFIVE_HOME 'pom.xml') | Where-Object LastWriteTime -gt $built) { exit 1 }"
if not errorlevel 1 goto run

:build
echo Building WaveFive... 1>&2
call mvn --batch-mode --quiet -f "%~dp0pom.xml" -Dmaven.test.skip=true -DskipZip package 1>&2
set "STATUS=%ERRORLEVEL%"
if errorlevel 1 goto end

:run
rem Java's one-line notice of the incubator module stays: a filter such as findstr would hold back the progress bars
rem and replace the exit status.
rem Java would refuse the first heap beside a smaller maximum.
set "GIVEN=_%WAVEFIVE_JAVA_OPTIONS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "GIVEN=%GIVEN:"=%"
set "HEAP=-Xms384m"
if not "%GIVEN:-Xmx=%"=="%GIVEN%" set "HEAP="
if not "%GIVEN:MaxHeapSize=%"=="%GIVEN%" set "HEAP="
"%JAVA%" -XX:+UseParallelGC -XX:MaxNewSize=128m -XX:MetaspaceSize=128m --enable-native-access=ALL-UNNAMED %VECTORS% %HEAP% "-Dwavefive.home=%WAVEFIVE_HOME%" %WAVEFIVE_JAVA_OPTIONS% -jar "%JAR%" %*
set "STATUS=%ERRORLEVEL%"

:end
rem After a double click, the window would close before a message could be read.
if "%~1"=="" if not "%STATUS%"=="0" pause
exit /b %STATUS%
