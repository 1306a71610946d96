"""Has the operating system refuse this process any memory beyond a ceiling."""

import ctypes
import sys

if sys.platform == "win32":
    _EXTENDED_LIMIT_INFORMATION, _LIMIT_PROCESS_MEMORY = 9, 0x100

    class _BasicLimits(ctypes.Structure):
        _fields_ = [
            ("times", ctypes.c_int64 * 2),
            ("flags", ctypes.c_uint32),
            ("working_set", ctypes.c_size_t * 2),
            ("processes", ctypes.c_uint32),
            ("affinity", ctypes.c_size_t),
            ("classes", ctypes.c_uint32 * 2),
        ]

    class _Limits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION"""

        _fields_ = [
            ("basic", _BasicLimits),
            ("counters", ctypes.c_uint64 * 6),
            ("process_memory", ctypes.c_size_t),
            ("other_memory", ctypes.c_size_t * 3),
        ]

    def impose(size: int) -> None:
        """Raises OSError."""
        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.CreateJobObjectW.restype = kernel.GetCurrentProcess.restype = ctypes.c_void_p
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        limits = _Limits(_BasicLimits(flags=_LIMIT_PROCESS_MEMORY), process_memory=size)
        is_set = kernel.SetInformationJobObject(
            job, _EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
        )
        process = ctypes.c_void_p(kernel.GetCurrentProcess())
        if not (is_set and kernel.AssignProcessToJobObject(job, process)):
            raise ctypes.WinError(ctypes.get_last_error())

else:
    import resource

    def impose(size: int) -> None:
        """Raises OSError or ValueError."""
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # A library may abort at the ceiling.
        resource.setrlimit(resource.RLIMIT_DATA, (size, size))
