@echo off
rem Runs the exactree command. JAVA_HOME chooses the Java, and JAVA_OPTS adds options for it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Its output is UTF-8.
chcp 65001 >nul
"%JAVA%" "@%~dp0..\lib\java-options" %JAVA_OPTS% -jar "%~dp0..\lib\exactree.jar" %*
exit /b %ERRORLEVEL%
