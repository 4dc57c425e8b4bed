"""`heatlib links`: addresses that open each notebook of a published copy on Binder, Colab or a JupyterHub."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, unquote, urlencode, urlsplit

from heatcourse import contents

BINDER, COLAB = "https://mybinder.org", "https://colab.research.google.com"


@dataclass(frozen=True)
class Repository:
    site: str  # with its scheme
    path: str
    ref: str | None  # None is the default branch

    @classmethod
    def from_address(cls, address: str, ref: str | None = None) -> "Repository":
        """From the address of its page, of one of its branches, or that `git clone` takes."""
        address = re.sub(r"^git@([^:/]+):|^ssh://git@([^:/]+)(?::\d+)?/", r"https://\1\2/", address.strip())
        site, path = _split(address.removeprefix("git+"), "repository")
        site = re.sub(r"^https?://(?:www\.)?(git(?:hub|lab)\.com)$", r"https://\1", site)
        if found := re.fullmatch(r"(.+?/.+?)(?:/-)?/tree/(.+)", path):
            if "/" in found[2] and not ref:
                raise ValueError(f"{found[2]!r} may be a branch or a folder. Name the branch with --ref.")
            path, ref = found[1], ref or unquote(found[2])
        if not path or "/-/" in path or (site == "https://github.com" and path.count("/") != 1):
            raise ValueError(f"{address} is not a repository's front page, such as {site}/OWNER/NAME.")
        return cls(site, path, ref)

    def on_binder(self, notebook: str) -> str:
        bare = self.path.removesuffix(".git")
        known = {"https://github.com": f"gh/{bare}", "https://gitlab.com": f"gl/{quote(bare, safe='')}"}
        source = known.get(self.site, "git/" + quote(f"{self.site}/{self.path}", safe=""))
        query = urlencode({"urlpath": f"lab/tree/{quote(notebook)}"})
        return f"{BINDER}/v2/{source}/{quote(self.ref or 'HEAD', safe='')}?{query}"

    def on_colab(self, notebook: str) -> str:
        """Empty unless the repository is on GitHub, the only place from which Colab opens one."""
        place = quote(f"{self.path.removesuffix('.git')}/blob/{self.ref or 'main'}/{notebook}")
        return f"{COLAB}/github/{place}" if self.site == "https://github.com" else ""

    def for_pip(self) -> str:
        return f"git+{self.site}/{self.path}" + (f"@{quote(self.ref)}" if self.ref else "")

    def on_hub(self, hub: str, notebook: str) -> str:
        clone = self.path.rpartition("/")[2].removesuffix(".git")  # the folder that nbgitpuller makes
        address = f"{self.site}/{self.path}"
        query = {"repo": address, "urlpath": f"lab/tree/{clone}/{quote(notebook)}", "targetpath": clone}
        query |= {"branch": self.ref} if self.ref else {}
        return f"{hub}/hub/user-redirect/git-pull?{urlencode(query)}"


def _split(address: str, what: str) -> tuple[str, str]:
    parts = urlsplit(address.strip())
    if "@" in parts.netloc:
        raise ValueError(f"The {what}'s address holds a name or password, which every link would give away.")
    if parts.scheme not in ("http", "https") or not parts.hostname or re.search(r"\s", address.strip()):
        raise ValueError(f"The {what}'s address must be a web address, from https:// on, but is {address!r}.")
    return f"{parts.scheme}://{parts.netloc.lower()}", parts.path.strip("/")


def links(address: str, ref: str | None, hub: str | None) -> list[str]:
    """For the notebooks of the copy that we are in, or else for those that are installed."""
    repository = Repository.from_address(address, ref)
    base = re.sub(r"/hub(/(home|login|spawn|admin))?$|/$", "", "/".join(_split(hub, "hub"))) if hub else ""
    root = contents.around(Path()) or contents.home()
    lines = []
    for name in contents.files_in(root):
        if name.endswith(".ipynb"):
            found = {
                "Binder": repository.on_binder(name),
                "nbgitpuller": repository.on_hub(base, name),
                "Colab": repository.on_colab(name),
            }
            lines += [name, *(f"  {site:<13}{link}" for site, link in found.items() if link)]
    if not hub:
        lines += ["", "Give --hub URL to put your JupyterHub's address before each nbgitpuller link."]
    if contents.around(Path()) and any(root.glob("solutions/*.ipynb")):
        print(
            f"Warning: {root} holds solutions/. If that is what you published, students can read them. "
            "Publish a copy made by `heatlib init` instead.",
            file=sys.stderr,
        )
    return lines
