@echo off
rem Starts the command line. JAVA_HOME chooses the JDK; JAVA_OPTS adds JVM flags, such as -Xmx8g.
setlocal
set "LOWESS_JAVA=java"
if defined JAVA_HOME set "LOWESS_JAVA=%JAVA_HOME%\bin\java"
"%LOWESS_JAVA%" --add-modules jdk.incubator.vector -XX:MaxRAMPercentage=75 %JAVA_OPTS% -jar "%~dp0..\lib\lowess4j-cli.jar" %*
exit /b %ERRORLEVEL%
