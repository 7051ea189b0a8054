"""The build backend that pip calls (PEP 517).

pip fetches any other backend from the network, so this one needs only the standard library and CMake. The
setting build-dir names a folder to build in and to keep.
"""
import base64
import csv
import hashlib
import io
import os
import pathlib
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
SOURCES = ["CMakeLists.txt", "CITATION.cff", "LICENSE", "README.md", "pyproject.toml", "audit", "common",
           "docs", "generator", "python", "schema", "scripts", "verifier"]
ADVICE = "docs/python.md lists the Debian packages that the build needs"

Settings = dict[str, str] | None


def version() -> str:
    settings = (ROOT / "verifier/cmake/Settings.cmake").read_text(encoding="utf-8")
    return str(re.findall(r"KAPPACERT_VERSION ([\d.]+)", settings)[0])


def metadata() -> str:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = ["Metadata-Version: 2.2", f"Name: {project['name']}", f"Version: {version()}",
             f"Summary: {project['description']}", f"License: {project['license']['text']}",
             f"Requires-Python: {project['requires-python']}", "Description-Content-Type: text/markdown"]
    for extra, packages in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines += [f'Requires-Dist: {each}; extra == "{extra}"' for each in packages]
    return "\n".join([*lines, "", (ROOT / project["readme"]).read_text(encoding="utf-8")])


def cmake(*arguments: object) -> None:
    if not shutil.which("cmake"):
        raise SystemExit(f"cmake is not installed; {ADVICE}")
    if subprocess.run(["cmake", *map(str, arguments)]).returncode != 0:
        raise SystemExit(f"cmake failed; {ADVICE}")


def built_package(build: pathlib.Path, staging: pathlib.Path) -> dict[str, bytes]:
    cache = build / "CMakeCache.txt"
    settings = cache.read_text(encoding="utf-8", errors="replace") if cache.exists() else ""
    for source in re.findall("^CMAKE_HOME_DIRECTORY:INTERNAL=(.*)$", settings, re.M):
        if pathlib.Path(source).resolve() != ROOT:
            raise SystemExit(f"{build} was configured for the sources in {source}, and not for those in "
                             f"{ROOT}; name another build-dir")
    if not (build / "python" / "kappacert").is_dir():
        takes_ninja = shutil.which("ninja") and not cache.exists()
        cmake("-S", ROOT, "-B", build, *(["-GNinja"] if takes_ninja else []), "-DKAPPACERT_PYTHON_MODULE=ON",
              f"-DPython_EXECUTABLE={sys.executable}")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1
    cmake("--build", build, "--target", "kappacert_python", "--parallel", jobs)
    cmake("--install", build, "--component", "python", "--strip", "--prefix", staging)
    found = list(staging.rglob("_core" + sysconfig.get_config_var("EXT_SUFFIX")))
    if not found:
        raise SystemExit(f"{build} was configured for another Python; name another build-dir")
    return {f"kappacert/{path.name}": path.read_bytes() for path in sorted(found[0].parent.iterdir())}


def record(files: dict[str, bytes], own_name: str) -> bytes:
    table = io.StringIO()
    writer = csv.writer(table, lineterminator="\n")
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
        writer.writerow([name, f"sha256={digest}", len(content)])
    writer.writerow([own_name, "", ""])
    return table.getvalue().encode()


def build_wheel(wheel_directory: str, config_settings: Settings = None,
                metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as folder:
        build = (config_settings or {}).get("build-dir", os.path.join(folder, "build"))
        files = built_package(pathlib.Path(build).resolve(), pathlib.Path(folder, "staging"))
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"kappacert-{version()}.dist-info"
    files[f"{info}/METADATA"] = metadata().encode()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = ("Wheel-Version: 1.0\nGenerator: kappacert\nRoot-Is-Purelib: false\n"
                              f"Tag: {tag}\n").encode()
    files[f"{info}/RECORD"] = record(files, f"{info}/RECORD")
    name = f"kappacert-{version()}-{tag}.whl"
    with zipfile.ZipFile(pathlib.Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_editable(wheel_directory: str, config_settings: Settings = None,
                   metadata_directory: str | None = None) -> str:
    raise SystemExit("kappacert has no editable install, since most of it is compiled. Leave out -e, or "
                     "build with cmake -DKAPPACERT_PYTHON_MODULE=ON and put the build folder's python/ on "
                     "PYTHONPATH")


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    """Without this, pip would build the wheel just to learn its name."""
    info = pathlib.Path(metadata_directory, f"kappacert-{version()}.dist-info")
    info.mkdir()
    (info / "METADATA").write_text(metadata(), encoding="utf-8")
    return info.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    top, content = f"kappacert-{version()}", metadata().encode()
    with tarfile.open(pathlib.Path(sdist_directory, f"{top}.tar.gz"), "w:gz") as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{top}/{name}", filter=lambda x: None if "__pycache__" in x.name else x)
        entry = tarfile.TarInfo(f"{top}/PKG-INFO")
        entry.size = len(content)
        archive.addfile(entry, io.BytesIO(content))
    return f"{top}.tar.gz"
