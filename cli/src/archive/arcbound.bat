@echo off
rem Runs Arcbound. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=70 "@%~dp0jit.options" %JAVA_OPTS% -jar "%~dp0arcbound.jar" %*
exit /b %ERRORLEVEL%
