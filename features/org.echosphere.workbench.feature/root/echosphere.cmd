@echo off
rem Starts Echosphere: the workbench, or the command that the arguments name.
setlocal
set "ROOT=%~dp0."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --version 2>nul | findstr /r /c:"^[a-z]* 2[1-9]" /c:"^[a-z]* [3-9][0-9]" >nul || (
  echo echosphere: Java 21 or newer is needed. Install it, or set JAVA_HOME to it. 1>&2
  exit /b 1
)
for %%f in ("%ROOT%\plugins\org.echosphere.launcher_*.jar") do set "LAUNCHER=%%f"
for %%f in ("%ROOT%\plugins\org.eclipse.osgi_*.jar") do set "FRAMEWORK=%%f"
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=50 --enable-native-access=ALL-UNNAMED ^
  "-Dechosphere.home=%ROOT%" "-Dechosphere.dropins=%ROOT%\dropins" %ECHOSPHERE_JAVA_OPTS% ^
  -cp "%LAUNCHER%;%FRAMEWORK%" org.echosphere.launcher.Main %*
exit /b %ERRORLEVEL%
