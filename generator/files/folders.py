"""Writing a command's output folder so that nothing is lost.

A folder that we made has a marker, which lists our files and then their checksums. Anything else in it is the
user's, and is kept; so is a copy of a file of ours that the user has edited.
"""

import glob
import os
import shutil
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path, PurePosixPath

from generator.model.errors import InputError

MARKER = ".reshebnik-files"
_STAGE = ".reshebnik-stage-"
_EDITED = ".reshebnik-edited-"
_SUMS = "/checksums"
"""Starts the marker's last line. No file has such a name, and a marker may lack the line."""
_ABANDONED_AFTER = 3600  # seconds
_REMOVERS = 4


def mark_folder(folder: Path) -> None:
    """Records the files as ours, except those under a hidden name: MkDocs leaves `.git` and the like alone."""
    sums = checksums(folder)
    lines = [*sums, " ".join([_SUMS, *sums.values()])]
    (folder / MARKER).write_bytes("".join(f"{line}\n" for line in lines).encode(errors="replace"))


def checksums(folder: Path) -> dict[str, str]:
    """Of all files but those under a hidden name, by their sorted relative names."""
    sums: dict[str, str] = {}
    for parent, folders, files in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        here = Path(parent)
        prefix = "".join(f"{part}/" for part in here.relative_to(folder).parts)
        sums |= {prefix + name: _checksum(here / name) for name in files if not name.startswith(".")}
    return dict(sorted(sums.items()))


def _checksum(path: Path) -> str:
    return f"{zlib.crc32(path.read_bytes()):08x}"


def _marked(folder: Path) -> dict[str, str | None]:
    """Our files, with their checksums if the marker has them."""
    marker = folder / MARKER
    names = marker.read_text("utf-8", "replace").splitlines() if marker.is_file() else []
    sums = names.pop().split()[1:] if names and names[-1].startswith(_SUMS) else []
    return dict(zip(names, sums, strict=True)) if len(sums) == len(names) else dict.fromkeys(names)


def check_folder(path: Path) -> None:
    """Refuses a folder that is neither new, nor empty, nor ours. Ask before the work starts."""
    if not path.exists():
        return
    if not path.is_dir():
        raise InputError(f"{path}: это файл, а нужна папка.")
    if not (path / MARKER).is_file() and any(_STAGE not in entry.name for entry in path.iterdir()):
        raise InputError(
            f"{path}: папка не пуста и создана не этой программой, поэтому оставлена как есть. "
            "Укажите новую или пустую папку."
        )


@contextmanager
def replaced_folder(path: Path) -> Iterator[Path]:
    """Gives an empty folder to fill. It takes the place of `path` only if the block ends without an error."""
    check_folder(path)
    target = Path(os.path.realpath(path))
    # A mount point cannot be renamed, and renaming the current folder would strand the user's shell.
    is_fixed = os.path.ismount(target) or Path.cwd() == target  # Windows has no Path.is_mount before Python 3.12
    in_place = target.is_dir() and (is_fixed or not os.access(target.parent, os.W_OK))
    home, prefix = target if in_place else target.parent, f".{target.name[:40]}{_STAGE}"
    try:
        home.mkdir(parents=True, exist_ok=True)
        _sweep(home, prefix)
        # Not mkdtemp: on Windows, all that is made in its folder stays closed to other users, a web server among them.
        stage = home / f"{prefix}{os.urandom(6).hex()}"
        stage.mkdir()
    except OSError as error:
        raise InputError(f"{path}: не удалось создать папку. Проверьте путь и права ({error.strerror}).") from None
    new, old = stage / "new", stage / "old"
    try:
        new.mkdir()
        yield new
        mark_folder(new)
        check_folder(path)
        copies = _keep_users_files(target, new) if target.exists() else None
        if in_place:
            old.mkdir()
            moves = [(entry, old / entry.name) for entry in target.iterdir() if _STAGE not in entry.name]
            _move_all(moves + [(entry, target / entry.name) for entry in new.iterdir()])
        elif target.exists():
            shutil.copymode(target, new)
            _move_all([(target, old), (new, target)])
        else:
            new.rename(target)
        if copies:
            print(f"Файлы, которые вы правили в {path}, заменены; их копии — в {path / copies}.", file=sys.stderr)
    finally:
        if target.exists() or not old.exists():
            _remove_stage(stage, old)


def _remove_stage(stage: Path, old: Path) -> None:
    """Deleting a file is mostly waiting for the disk, so the subfolders of the previous output go side by side."""
    from concurrent.futures import ThreadPoolExecutor  # every command imports this module, and few need threads

    with suppress(OSError, RuntimeError), ThreadPoolExecutor(_REMOVERS) as pool:
        for entry in old.iterdir():
            pool.submit(shutil.rmtree, entry, ignore_errors=True)
    shutil.rmtree(stage, ignore_errors=True)


def _sweep(home: Path, prefix: str) -> None:
    """Removes what a killed build left, unless it was killed while it held the previous folder."""
    for stage in home.glob(f"{glob.escape(prefix)}*"):
        if not (stage / "old").exists() and time.time() - stage.stat().st_mtime > _ABANDONED_AFTER:
            shutil.rmtree(stage, ignore_errors=True)


def _keep_users_files(folder: Path, new: Path) -> str | None:
    """Returns the name of the folder with the copies of edited files, if there are any."""
    files = {MARKER: None, **_marked(folder)}
    copies = next(name for name in (f"{_EDITED}{number}" for number in count(1)) if not os.path.lexists(folder / name))
    folders = {str(parent) for name in files for parent in PurePosixPath(name).parents}

    def keep(parent: Path, prefix: str = "") -> None:
        for entry in parent.iterdir():
            name = prefix + entry.name
            is_folder = entry.is_dir() and not entry.is_symlink()
            if is_folder and name in folders:
                keep(entry, f"{name}/")
            elif (is_folder or name not in files) and _STAGE not in name:
                if (new / name).exists():
                    raise InputError(f"{entry}: это имя нужно для результата, а занято вашим файлом. Перенесите его.")
                (new / name).parent.mkdir(parents=True, exist_ok=True)
                if is_folder:
                    shutil.copytree(entry, new / name, symlinks=True)
                else:
                    shutil.copy2(entry, new / name, follow_symlinks=False)
            elif files.get(name) and entry.is_file() and _checksum(entry) != files[name]:
                (new / copies / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(entry, new / copies / name)

    keep(folder)
    return copies if (new / copies).exists() else None


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """All or none."""
    started = []
    try:
        for source, destination in moves:
            started.append((source, destination))
            source.rename(destination)
    except BaseException:
        for source, destination in reversed(started):
            if not os.path.lexists(source):
                destination.rename(source)
        raise
