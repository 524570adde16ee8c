"""Who can reach the explorer at an address, and how to tell them."""

import io
import re
import socket
from ipaddress import IPv4Address, IPv6Address, ip_address
from typing import Final, NamedTuple

from dynbfs.scenario.errors import InputError, brief

LOOPBACK_NAMES: Final = ("localhost", "127.0.0.1", "::1")
_WHITE_ON_BLACK: Final = "\x1b[97;40m{}\x1b[0m"  # whatever the terminal's own colours


class Audience(NamedTuple):
    address: IPv4Address | IPv6Address  # to listen on
    names: list[str]  # by which visitors reach it, the likeliest first

    @property
    def shown(self) -> str:
        """The first name, as a URL spells it."""
        return _in_url(self.names[0])

    def announcement(self, port: int, coloured: bool) -> str:
        url, *others = (f"http://{_in_url(name)}:{port}" for name in self.names)
        if self.address.is_loopback:
            return f"Only this machine can connect, at {url}"
        where = "on any of its networks" if self.address.is_unspecified else "at this address"
        lines = [
            f"Anyone who can reach this machine {where} can now connect.",
            "There is no password, and nothing is encrypted. Press Ctrl+C to stop.",
            "",
            *(_WHITE_ON_BLACK.format(row) if coloured else row for row in _qr_code(url)),
            "",
            f"Visitors open {url}",
        ]
        if others:
            lines += ["If that fails, give --host the address of their network. It also serves:"]
        return "\n".join([*lines, *(f"  {other}" for other in others)])


def audience_of(host: str) -> Audience:
    """`host` is an address of this machine, a name for one, or the address that means all."""
    try:
        address = ip_address(host)
    except ValueError:
        address = _resolve(host)
    else:
        host = str(address)
    if not address.is_unspecified:
        return Audience(address, [*dict.fromkeys([host, str(address)])])
    if not (own := _own_addresses(address.version)):
        raise InputError(f"--host {host}: this machine is on no network; connect it to one first")
    return Audience(address, own)


def _resolve(name: str) -> IPv4Address:
    if not re.fullmatch(r"[\w-]{1,63}(\.[\w-]{1,63})*", name, re.ASCII):
        raise InputError(
            f"--host {brief(name)} is no address or host name; "
            "give one such as 0.0.0.0, without http:// or a port"
        )
    try:
        return IPv4Address(socket.gethostbyname(name))
    except OSError:
        raise InputError(f"--host {name}: no IPv4 address is known for this name") from None


def _own_addresses(version: int) -> list[str]:
    """From the system's list of interfaces, so nothing is sent. Listening on :: takes IPv4 too."""
    import ifaddr

    found = [
        ip_address(it.ip if isinstance(it.ip, str) else it.ip[0])
        for adapter in ifaddr.get_adapters()
        for it in adapter.ips
    ]
    usable = [it for it in found if not (it.is_loopback or it.is_link_local)]
    return [str(it) for it in sorted(usable, key=lambda it: it.version) if it.version <= version]


def _in_url(name: str) -> str:
    return f"[{name}]" if ":" in name else name


def _qr_code(url: str) -> list[str]:
    import segno

    text = io.StringIO()
    segno.make_qr(url).terminal(text, compact=True)
    return text.getvalue().splitlines()
