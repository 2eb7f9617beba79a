"""Starts the JVM on first use, and turns its complaints into Python's."""

import gc
import os
import re
import shlex
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype
import jpype.config

_JAR = Path(__file__).with_name("exactree.jar")
_KERNELS = "dev.exactree.solvers.vector.*::*"
_OPTIONS = [
    "-Xrs",  # Signals stay Python's.
    "-Xlog:disable",
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",  # For VectorModule.
    "--enable-native-access=ALL-UNNAMED",
    "-XX:CompileCommand=quiet",
    f"-XX:CompileCommand=dontinline,{_KERNELS}",
    "-XX:CompileCommand=inline,dev.exactree.solvers.vector.PopCount::*",
]
_INSTALL = (
    "Install a JDK 17 or later, such as Temurin from adoptium.net or your system's "
    "openjdk package, or set JAVA_HOME to one."
)

_lock = threading.Lock()
_owner: int | None = None


def _library() -> str:
    try:
        library = str(jpype.getDefaultJVMPath())
    except (ValueError, OSError) as error:
        raise RuntimeError(f"Exactree found no Java. {_INSTALL}") from error
    for folder in Path(library).parents[:5]:
        if (folder / "release").is_file():
            found = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', (folder / "release").read_text())
            if found and int(found[1]) < 17:
                raise RuntimeError(f"{folder} is Java {found[1]}. {_INSTALL}")
    return library


def _let_python_exit() -> None:
    """At exit JPype waits for the thread that started Java, and in a fork for threads not there."""
    if threading.current_thread() is not threading.main_thread():
        jpype.JClass("java.lang.Thread").detach()
        jpype.JClass("java.lang.Thread").attachAsDaemon()
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=_leave_java)


def _leave_java() -> None:
    """JPype also has Java collect garbage when Python does, which in a fork would never end."""
    jpype.config.onexit = False
    gc.callbacks[:] = [each for each in gc.callbacks if getattr(each, "__module__", "") != "_jpype"]


def _start() -> None:
    if not jpype.isJVMStarted():
        own = shlex.split(os.environ.get("EXACTREE_JAVA_OPTS", ""))
        chosen = any(re.fullmatch(r"-XX:\+Use\w+GC", option) for option in own)
        collector = [] if chosen else ["-XX:+UseParallelGC", "-XX:MaxNewSize=32m"]
        jpype.startJVM(_library(), *_OPTIONS, *collector, *own, classpath=[_JAR], interrupt=False)
        _let_python_exit()
    else:
        jpype.addClassPath(_JAR)
    jpype.JClass("dev.exactree.cli.internal.VectorModule").load()


def is_running() -> bool:
    """False once Python is exiting, and in a forked copy."""
    return _owner == os.getpid() and bool(jpype.isJVMStarted())


def java(name: str) -> Any:
    """A class of the library, by its name after `dev.exactree.`, or one of Java's own."""
    global _owner
    if _owner not in (None, os.getpid()):
        raise RuntimeError(
            "This process was forked after Exactree started Java, which cannot work in a copy. "
            "Use multiprocessing's 'spawn' or 'forkserver' method, or joblib's default backend."
        )
    with _lock:
        if _owner is None:
            _start()
            _owner = os.getpid()
    return jpype.JClass(name if name.startswith("java.") else f"dev.exactree.{name}")


@contextmanager
def plain_errors() -> Iterator[None]:
    """Bad input and unmeetable constraints become a ValueError with the same message."""
    faults = (java("model.BadInputException"), java("model.InfeasibleException"))
    full_heap = java("java.lang.OutOfMemoryError")
    try:
        yield
    except faults as fault:
        raise ValueError(str(fault.getMessage())) from None
    except full_heap:
        raise MemoryError(
            "Java's heap is full. Raise it, as in EXACTREE_JAVA_OPTS=-Xmx8g."
        ) from None
