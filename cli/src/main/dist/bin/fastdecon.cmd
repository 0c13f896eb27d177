@echo off
rem Runs fastdecon from an unpacked distribution. lib\start.sh does the same for other systems.
setlocal DisableDelayedExpansion
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"
for %%l in ("%~dp0..\lib") do set "JARS=%%~fl"
for /f "delims=" %%j in ('dir /b "%JARS%\fastdecon-cli-*.jar"') do set "JAR=%JARS%\%%j"
set USERS_OPTIONS=[%JAVA_OPTS%%JAVA_TOOL_OPTIONS%%JDK_JAVA_OPTIONS%%_JAVA_OPTIONS%]
set "USERS_OPTIONS=%USERS_OPTIONS:"=%"

rem Only -jar reads the manifest, without which there is no simd.
set REQUIRED=%JAVA_OPTS% "-Dfastdecon.launcher=%~f0" -jar "%JAR%"

rem Our own choices. Results go to stdout, so the JVM's words must not.
set PREFERRED=-XX:+DisplayVMOutputToStderr
set ARCHIVE=
call :prefer log -Xlog -verbose
call :prefer memory MaxRAM
set JOB=long
for %%c in (design analyze apply) do if "%~1"=="%%c" set JOB=short
for %%c in (info export) do if "%~1"=="%%c" set JOB=shortest
if not %JOB%==shortest call :prefer collector SerialGC ParallelGC G1GC ZGC ShenandoahGC
if %JOB%==short call :prefer large-arrays -Xm GC Heap New MaxRAM InitialRAM TLAB
if %JOB%==long goto check

set PREFERRED=%PREFERRED% -Dfastdecon.keepBinaries=true
call :prefer short-job Threshold
call :prefer simd CompileCommand Threshold
call :lacks -Xshare Archive AOT
if not errorlevel 1 call :name_archive
if not defined ARCHIVE goto check

rem The JVM itself tells whether the class-data archive is whole, and suits this build and its options.
set SHARING="-XX:SharedArchiveFile=%ARCHIVE%"
"%JAVA%" --dry-run -Xshare:on -XX:+VerifySharedSpaces %SHARING% %PREFERRED% %REQUIRED% <nul >nul 2>&1
if errorlevel 1 goto check
set PREFERRED=%PREFERRED% %SHARING%
goto run

rem A JVM that cannot start ends with status 1, which here means a failed check or a regression. So a
rem dry run comes first. A debugger would be asked to attach to that as well, and so gets none.
:check
call :lacks jdwp
if errorlevel 1 goto run
"%JAVA%" --dry-run %PREFERRED% %REQUIRED% <nul >nul 2>&1
if not errorlevel 1 goto renew
set PREFERRED=
"%JAVA%" --dry-run %REQUIRED% <nul 1>&2
if not errorlevel 1 goto run
echo error: "%JAVA%" could not start; fastdecon needs Java 17 or newer, and valid JVM options 1>&2
exit /b 2

rem An archive that may only have clashed with the user's options stays.
:renew
if not defined ARCHIVE goto run
if exist "%ARCHIVE%" if not "%USERS_OPTIONS%"=="[]" goto run
call :make_archive

:run
"%JAVA%" %PREFERRED% %REQUIRED% %*
exit /b %ERRORLEVEL%

rem Adds the argument file named first, which gives way if the user's options hold a later word.
:prefer
call :lacks %2 %3 %4 %5 %6 %7 %8 %9
if not errorlevel 1 set PREFERRED=%PREFERRED% "@%JARS%\options\%1.args"
exit /b 0

rem Ends with 0 if the user's options hold none of the words.
:lacks
if "%1"=="" exit /b 0
call set "WITHOUT_WORD=%%USERS_OPTIONS:%1=%%"
if not "%WITHOUT_WORD%"=="%USERS_OPTIONS%" exit /b 1
shift
goto lacks

rem Each installation, build and JVM has an archive of its own. An empty one is not tried again.
:name_archive
set "ARCHIVES=%USERPROFILE%\.cache\fastdecon\classes"
if defined XDG_CACHE_HOME set "ARCHIVES=%XDG_CACHE_HOME%\fastdecon\classes"
for %%j in ("%JAR%") do set "ARCHIVE=%JAVA%%JARS%%%~zj"
set "ARCHIVE=%ARCHIVE::=_%"
set "ARCHIVE=%ARCHIVE:/=_%"
set "ARCHIVE=%ARCHIVE:\=_%"
set "ARCHIVE=%ARCHIVES%\%ARCHIVE:~-120%.jsa"
for %%a in ("%ARCHIVE%") do if exist "%%~a" if "%%~za"=="0" set ARCHIVE=
exit /b 0

rem Writes the archive, with which later starts map classes instead of parsing them.
:make_archive
setlocal
for %%v in (JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do set %%v=
set "SCRATCH=%ARCHIVES%\rehearsal.%RANDOM%"
mkdir "%SCRATCH%" 2>nul
if errorlevel 1 exit /b 0
set MADE="@%JARS%\options\memory.args" "-XX:SharedArchiveFile=%SCRATCH%\classes.jsa"
"%JAVA%" %PREFERRED% "-XX:DumpLoadedClassList=%SCRATCH%\list" -cp "%JAR%" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED org.fastdecon.cli.Rehearsal "%SCRATCH%" <nul >nul 2>&1
"%JAVA%" -Xshare:dump %MADE% "-XX:SharedClassListFile=%SCRATCH%\list" -cp "%JAR%" <nul >nul 2>&1
rem The JVM makes its archives read-only, and Windows replaces no such file.
attrib -r "%SCRATCH%\classes.jsa" >nul 2>&1
"%JAVA%" --dry-run -Xshare:on %MADE% -jar "%JAR%" <nul >nul 2>&1
if errorlevel 1 type nul >"%SCRATCH%\classes.jsa"
move /y "%SCRATCH%\classes.jsa" "%ARCHIVE%" >nul 2>&1
rmdir /s /q "%SCRATCH%"
for /f "skip=3 delims=" %%a in ('dir /b /o-d "%ARCHIVES%\*.jsa"') do del /f "%ARCHIVES%\%%a" 2>nul
exit /b 0
