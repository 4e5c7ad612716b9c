"""Commands for the user to paste, into a Unix shell, cmd or PowerShell."""

import re
import shlex
import shutil
import sys
from pathlib import PurePath

_WINDOWS = sys.platform == "win32"
_BARE = re.compile(r"[\w./:-]+")
# What a shell still acts on between double quotes. PowerShell takes curly quotes for straight ones.
_LIVE_IN_SH = re.compile(r'[$`"\\!]')
_LIVE_IN_POWERSHELL = re.compile("[$`“”„]")


def command_line(*arguments: str | PurePath) -> str:
    """The `tradeoff` command with these arguments. Where cmd and PowerShell need different lines, it gives both."""
    words = [_text(argument) for argument in arguments]
    if not _WINDOWS:
        return " ".join(["tradeoff", *(shlex.quote(w) if _LIVE_IN_SH.search(w) else _quoted(w) for w in words)])
    in_cmd = in_powershell = "tradeoff"
    # Python's installer leaves the folder of commands off the PATH.
    if shutil.which("tradeoff") is None:
        in_cmd = in_powershell = f"{sys.executable} -m tradeoff"
        if not _BARE.fullmatch(sys.executable.replace("\\", "/")):
            in_cmd = f'"{sys.executable}" -m tradeoff'
            in_powershell = f"& {_for_powershell(sys.executable)} -m tradeoff"
    in_cmd = " ".join([in_cmd, *map(_for_cmd, words)])
    in_powershell = " ".join([in_powershell, *map(_for_powershell, words)])
    return in_cmd if in_cmd == in_powershell else f"in cmd,\n    {in_cmd}\n  or in PowerShell,\n    {in_powershell}"


def _text(argument: str | PurePath) -> str:
    """An argument as text. A path gets forward slashes, which every shell takes, and ./ if it starts with a dash."""
    if isinstance(argument, str):
        return argument
    return f"./{argument.as_posix()}" if argument.as_posix().startswith("-") else argument.as_posix()


def _quoted(word: str) -> str:
    return word if _BARE.fullmatch(word) else f'"{word}"'


def _for_cmd(word: str) -> str:
    """A word quoted for cmd. Quotes do not stop it expanding %NAME%. A caret does, but only outside them."""
    return _quoted(word).replace("%", '"^%"') if word.count("%") > 1 else _quoted(word)


def _for_powershell(word: str) -> str:
    if _LIVE_IN_POWERSHELL.search(word):
        return "'" + re.sub("['‘’‚‛]", r"\g<0>\g<0>", word) + "'"
    return _quoted(word)
