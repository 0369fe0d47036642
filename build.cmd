@echo off
rem Stock Windows refuses to run build.ps1 by itself.
powershell -NoProfile -ExecutionPolicy Bypass -File "%~dp0build.ps1" %*
exit /b %errorlevel%
