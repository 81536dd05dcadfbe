@echo off
rem Runs Ringsweep from an unpacked release.
setlocal

rem The dot keeps a backslash from standing before a closing quote, which Java would take as an escape.
set "RINGSWEEP_FOLDER=%~dp0."
set "RINGSWEEP_JAVA=java"
if defined JAVA_HOME set "RINGSWEEP_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Java before 9 does not know --version.
"%RINGSWEEP_JAVA%" --version >nul 2>&1
if errorlevel 1 goto no_java

"%RINGSWEEP_JAVA%" "@%RINGSWEEP_FOLDER%\config\java.options" "-Dringsweep.home=%RINGSWEEP_FOLDER%" %RINGSWEEP_JAVA_OPTS% -cp "%RINGSWEEP_FOLDER%\lib;%RINGSWEEP_FOLDER%\lib\*" org.ringsweep.internal.cli.Main %*
exit /b %ERRORLEVEL%

:no_java
>&2 echo ringsweep: Java was not found or is too old. Install Java 17 or later, or set JAVA_HOME to it.
exit /b 2
