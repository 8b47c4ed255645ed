@echo off
rem Starts Scripwatch on Windows.
setlocal DisableDelayedExpansion

for %%F in ("%~dp0..") do set "HOME_FOLDER=%%~fF"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%HOME_FOLDER%\lib\*"
if defined SCRIPWATCH_CLASSPATH set "JARS=%JARS%;%SCRIPWATCH_CLASSPATH%"

"%JAVA%" "@%HOME_FOLDER%\conf\jvm.options" %JAVA_OPTS% -cp "%JARS%" org.scripwatch.launch.Main %*
exit /b %ERRORLEVEL%
