@echo off
rem Starts Longshot on Windows. It needs Java 17 or later.
rem   LONGSHOT_OPTS  options for the JVM, such as -Xmx2g
rem   JAVA_HOME      the Java to use; otherwise the one on the PATH
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "MAIN=org.longshot.cli.internal.command.Main"
set "ARGUMENTS=%*"
if "%~1"=="validate" (
  set "MAIN=org.longshot.validation.internal.command.ValidateCommand"
  set "ARGUMENTS=%ARGUMENTS:*validate=%"
)
"%JAVA%" %LONGSHOT_OPTS% -Djava.awt.headless=true -cp "%~dp0..\lib\*" %MAIN% %ARGUMENTS%
exit /b %ERRORLEVEL%
