@echo off
rem Run launch.py with any Python 3. It finds a newer one itself if it needs to.
rem Each is tried first, since a bare Windows has a "python" that only points to its Store.
setlocal
set "_try=import sys; sys.exit(sys.version_info < (3, 6))"
if not defined PYTHON goto usual
set _python="%PYTHON%"
%_python% -c "%_try%" >nul 2>nul
if %errorlevel% equ 0 goto found
:usual
set _python=py -3
%_python% -c "%_try%" >nul 2>nul
if %errorlevel% equ 0 goto found
set _python=python
%_python% -c "%_try%" >nul 2>nul
if %errorlevel% equ 0 goto found
set _python="%~dp0..\.venv\Scripts\python.exe"
%_python% -c "%_try%" >nul 2>nul
if %errorlevel% equ 0 goto found
echo Python 3.11 or newer is needed. Install it, or set PYTHON to its path. 1>&2
exit /b 1

:found
%_python% "%~dp0launch.py" %*
exit /b %errorlevel%
