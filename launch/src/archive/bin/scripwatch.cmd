@echo off
rem Starts Scripwatch on Windows.
setlocal DisableDelayedExpansion

for %%F in ("%~dp0..") do set "HOME_FOLDER=%%~fF"
set "AGENTS="
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%HOME_FOLDER%\lib\*"
if defined SCRIPWATCH_JADE (
  findstr /m /l /c:"jade/core/Runtime.class" "%SCRIPWATCH_JADE%" >nul 2>&1 || (
    echo scripwatch: SCRIPWATCH_JADE is "%SCRIPWATCH_JADE%", which is no JADE jar; give the full path of one. 1>&2
    exit /b 1
  )
  set "JARS=%SCRIPWATCH_JADE%;%JARS%"
)
if defined SCRIPWATCH_CLASSPATH set "JARS=%JARS%;%SCRIPWATCH_CLASSPATH%"
for %%C in (run serve join) do if "%~1"=="%%C" set AGENTS="@%HOME_FOLDER%\conf\agents.options"

"%JAVA%" "@%HOME_FOLDER%\conf\jvm.options" %AGENTS% %JAVA_OPTS% -cp "%JARS%" org.scripwatch.launch.Main %*
exit /b %ERRORLEVEL%
