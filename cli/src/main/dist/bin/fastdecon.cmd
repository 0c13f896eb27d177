@echo off
rem Runs fastdecon from an unpacked distribution.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "FILES=%~dp0..\lib\options"

rem Only -jar reads the manifest, without which there is no simd.
pushd "%~dp0..\lib"
for %%j in (fastdecon-cli-*.jar) do set "JAR=%%j"
popd
set REQUIRED=%JAVA_OPTS% "-Dfastdecon.launcher=%~f0" -jar "%~dp0..\lib\%JAR%"

rem Our own choices come first, so that JAVA_OPTS overrides them.
set PREFERRED=-XX:+DisplayVMOutputToStderr "@%FILES%\log.args" "@%FILES%\memory.args"
set SHORT_JOB=-Dfastdecon.keepBinaries=true "@%FILES%\short-job.args" "@%FILES%\simd.args"
for %%c in (design apply analyze info export) do if "%~1"=="%%c" set PREFERRED=%PREFERRED% %SHORT_JOB%
set HEAP="@%FILES%\collector.args"
for %%c in (design analyze apply) do if "%~1"=="%%c" set HEAP=%HEAP% "@%FILES%\large-arrays.args"
for %%c in (info export) do if "%~1"=="%%c" set HEAP=

rem A JVM that cannot start ends with status 1, which here means a failed check or a regression. So a
rem dry run comes first. Our collector and heap give way if they clash with the user's.
"%JAVA%" --dry-run %PREFERRED% %HEAP% %REQUIRED% <nul >nul 2>&1
if not errorlevel 1 goto run
set HEAP=
"%JAVA%" --dry-run %PREFERRED% %REQUIRED% <nul 1>&2
if errorlevel 1 exit /b 2

:run
"%JAVA%" %PREFERRED% %HEAP% %REQUIRED% %*
exit /b %ERRORLEVEL%
