#!/usr/bin/env python3
"""Checks a kappacert certificate again, sharing no code and no library with kappa-verify.

Sums over states and products of matrices are exact, in integers. The few steps that round do so outward.
"""
import argparse
import contextlib
import hashlib
import os
import signal
import sys
from typing import NoReturn

VERSION = "1.0.0"
EXIT_CODES = {"verified": 0, "rejected": 1, "invalid": 2, "undecided": 3}

if __name__ == "__main__":
    sys.dont_write_bytecode = True  # A check leaves no file behind.
    sys.path.insert(0, os.path.dirname(os.path.realpath(__file__)))  # `python3 -I` leaves this folder out.
try:
    from second_checker.certificate import check, read_certificate
    from second_checker.collatz_wielandt import worst_state
    from second_checker.intervals import DOWN, UP, Interval, root_from_above
    from second_checker.models import reserved_model
    from second_checker.reading import MAX_BYTES, Node
    from second_checker.refusal import Refusal, require
    from second_checker.ring_proof import integer_weights
    from second_checker.rings import Ring, dot
    from second_checker.temple import temple_bounds
except ImportError as missing:
    if __name__ != "__main__":
        raise
    # Python's own exit status would say `rejected`.
    print(f"undecided: {missing}; keep the folder second_checker beside this file", file=sys.stderr)
    sys.exit(EXIT_CODES["undecided"])

__all__ = ["Interval", "Refusal", "Ring", "check", "dot", "integer_weights", "main", "read_certificate",
           "root_from_above", "temple_bounds", "worst_state"]


class Options(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Refusal("invalid", ascii(message)[1:-1])


def option_parser() -> Options:
    parser = Options(description=__doc__, add_help=False, allow_abbrev=False,
                     formatter_class=argparse.RawDescriptionHelpFormatter, epilog="""examples:
  %(prog)s hard-squares.json
  %(prog)s rwim.json --upper "1.448 957 372 102"

exit status: 0 verified, 1 rejected, 2 invalid, 3 undecided""")
    parser.add_argument("file", metavar="FILE", help="the certificate, or - for standard input")
    for side in "upper", "lower":
        parser.add_argument(f"--{side}", metavar="X", action="append", default=[],
                            help=f"check this {side} bound, and ignore the file's claim")
    parser.add_argument("--seconds", metavar="N", action="append", default=[],
                        help="the CPU time to allow (default 300)")
    for flags, purpose in (["-h", "--help"], "print this text"), (["--version"], "print the version"):
        parser.add_argument(*flags, action="store_true", help=purpose)
    return parser


def read_options(arguments: list[str]) -> argparse.Namespace:
    options = option_parser().parse_args(arguments)
    # Beside a file, their exit status of 0 would pass for `verified`.
    require(not options.help and not options.version, "invalid", "--help and --version stand alone")
    for name in "upper", "lower", "seconds":
        values = getattr(options, name)
        require(len(values) <= 1, "invalid", f"--{name} is given twice")
        require(all(values), "invalid", f"--{name} needs a value")
    return options


def give_up(number: int, _frame: object) -> NoReturn:
    raise Refusal("undecided", "out of time; raise --seconds" if number == signal.SIGPROF else "interrupted")


def report(options: argparse.Namespace) -> str:
    seconds = options.seconds[0] if options.seconds else "300"
    signal.setitimer(signal.ITIMER_PROF, Node(seconds, "--seconds").integer(1, 10**8))
    try:
        with sys.stdin.buffer if options.file == "-" else open(options.file, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Refusal("invalid", f"cannot read {options.file!a}: {error.strerror}") from error
    bounds = {side: text for side in ("lower", "upper") for text in getattr(options, side)}
    certificate = check(data, bounds)
    kind = "the built-in definition" if reserved_model(certificate.name) else "as the file defines it"
    lines = [f"model   {certificate.name!a} ({kind})"]
    for side, relation, outward in ("lower", ">=", DOWN), ("upper", "<=", UP):
        if bound := certificate.claim.get(side):
            lines.append(f"{side}   kappa {relation} {outward.divide(bound.numerator, bound.denominator)}")
    return "\n".join([*lines, f"sha256  {hashlib.sha256(data).hexdigest()}", "verified"])


def answer(arguments: list[str]) -> tuple[int, str]:
    """The exit status, and the text to print."""
    if arguments in (["-h"], ["--help"]):
        return 0, option_parser().format_help().rstrip()
    if arguments == ["--version"]:
        return 0, f"kappa_check {VERSION}"
    try:
        return EXIT_CODES["verified"], report(read_options(arguments))
    except Refusal as refusal:
        return EXIT_CODES[refusal.verdict], str(refusal)
    except Exception as error:  # Chiefly exhausted memory.
        return EXIT_CODES["undecided"], f"undecided: the check stopped with {error!a}"


def write_line(descriptor: int, text: str) -> None:
    """Without a buffer, which Python would try to flush again at exit, changing the exit status."""
    data = f"{text}\n".encode(errors="backslashreplace")
    while data:
        data = data[os.write(descriptor, data):]


def main() -> int:
    """No exception may escape, since Python's own exit status would say `rejected`."""
    stops = signal.SIGPROF, signal.SIGINT, signal.SIGTERM
    try:
        try:
            for number in stops:
                signal.signal(number, give_up)
            status, text = answer(sys.argv[1:])
            signal.setitimer(signal.ITIMER_PROF, 0)
            write_line(1, text)
            return status
        finally:
            signal.pthread_sigmask(signal.SIG_BLOCK, stops)
    except Exception as error:
        with contextlib.suppress(Exception):
            write_line(2, f"undecided: the result could not be written: {error}")
        return EXIT_CODES["undecided"]


if __name__ == "__main__":
    sys.exit(main())
