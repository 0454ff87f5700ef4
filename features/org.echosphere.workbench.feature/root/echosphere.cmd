@echo off
rem Starts Echosphere: the workbench, or the command that the arguments name.
setlocal
set "ROOT=%~dp0."
pushd "%ROOT%\plugins"
for %%f in (org.echosphere.launcher_*.jar) do set "LAUNCHER=%ROOT%\plugins\%%f"
for %%f in (org.eclipse.osgi_*.jar) do set "FRAMEWORK=%ROOT%\plugins\%%f"
popd

rem JAVA_HOME comes first, with or without quotes, and then the path. A dry run loads the main
rem class, which a Java older than 21 cannot.
if not defined JAVA_HOME goto path
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%JAVA%" --dry-run -cp "%LAUNCHER%;%FRAMEWORK%" org.echosphere.launcher.Main >nul 2>nul
if %ERRORLEVEL% equ 0 goto run
:path
set "JAVA=java.exe"
"%JAVA%" --dry-run -cp "%LAUNCHER%;%FRAMEWORK%" org.echosphere.launcher.Main >nul 2>nul
if %ERRORLEVEL% equ 0 goto run
echo echosphere: Java 21 or newer is needed. Install it, or set JAVA_HOME to it. 1>&2
exit /b 1

:run
rem Echosphere prints UTF-8. The console gets its own code page back afterwards.
set "PAGE="
for /f "tokens=2 delims=:." %%c in ('chcp') do set "PAGE=%%c"
chcp 65001 >nul <nul
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=50 --enable-native-access=ALL-UNNAMED ^
  -XX:InlineSmallCode=600 -XX:CompileCommand=quiet ^
  "-XX:CompileCommand=dontinline,java.util.stream.*::*" ^
  "-Dechosphere.home=%ROOT%" "-Dechosphere.dropins=%ROOT%\dropins" %ECHOSPHERE_JAVA_OPTS% ^
  -cp "%LAUNCHER%;%FRAMEWORK%" org.echosphere.launcher.Main %*
set "STATUS=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% >nul <nul
exit /b %STATUS%
