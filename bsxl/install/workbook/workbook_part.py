"""The part that lists the sheets and the names, and says when to calculate."""

from bsxl.excel.markup import Edit, Element, tag
from bsxl.excel.package import TYPES, Package, damaged, not_a_workbook
from bsxl.files import Refusal
from bsxl.install.workbook.owners import Existing
from bsxl.install.workbook.plan import Plan
from bsxl.lambdas import Name

_NAMESPACES = (
    "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    "http://purl.oclc.org/ooxml/spreadsheetml/main",  # Strict
)
_BEFORE_NAMES = ("sheets", "functionGroups", "externalReferences")  # the schema fixes the order


def _name_tag(parent: Element, name: Name, kept: dict[str, str]) -> bytes:
    return tag(parent, "definedName", kept | {"name": name.name, "comment": name.comment}, name.stored)


class WorkbookPart:
    def __init__(self, package: Package) -> None:
        if "_rels/.rels" not in package and TYPES in package:
            raise damaged(package.path, "_rels/.rels is missing")
        self.path = next(iter(package.related("", "officeDocument")), "")
        if self.path.lower().endswith(".bin"):
            raise Refusal(f"{package.path} is a binary workbook. In Excel, save it as .xlsx or .xlsm first.")
        markup = package.markup(self.path) if self.path else None
        if markup is None or markup.root.namespace not in _NAMESPACES or markup.root.name != "workbook":
            raise not_a_workbook(package.path)
        self._markup, self._root = markup, markup.root
        if not self._root.all("sheets"):
            raise damaged(package.path, "it lists no sheets")
        sheets = {
            str(i): s.attributes.get("name", "") for i, s in enumerate(self._root.all("sheets")[0].children)
        }
        self._list = next(iter(self._root.all("definedNames")), None)
        self._calculation = next(iter(self._root.all("calcPr")), None)
        self._elements: dict[Existing, Element] = {}
        for element in self._list.all("definedName") if self._list else []:
            scope = element.attributes.get("localSheetId")
            sheet = None if scope is None else sheets.get(scope, scope)
            name, comment = (element.attributes.get(key, "") for key in ("name", "comment"))
            self._elements[Existing(name, element.text, sheet, comment)] = element

    @property
    def names(self) -> list[Existing]:
        return list(self._elements)

    def link_to(self, sheet_name: str) -> str | None:
        """The id of the link to a sheet's own part."""
        sheets = (s.attributes for s in self._root.all("sheets")[0].children)
        named = next((attributes for attributes in sheets if attributes.get("name") == sheet_name), {})
        return next((value for key, value in named.items() if "id" in key.split(" ")[1:]), None)

    @property
    def calculation_is_manual(self) -> bool:
        return self._calculation is not None and self._calculation.attributes.get("calcMode") == "manual"

    def changed(self, plan: Plan) -> bytes:
        """The part once the plan is carried out, marked so that Excel calculates everything on opening."""
        parent = self._list or self._root
        edits = [Edit(self._elements[old].start, self._elements[old].end, b"") for old in plan.removed]
        for old, name in plan.replaced.items():
            element = self._elements[old]
            kept = {key: value for key, value in element.attributes.items() if " " not in key}  # no namespace
            new = _name_tag(parent, name, kept)
            if old in plan.kept_as:
                copy = kept | {"name": plan.kept_as[old], "hidden": "0"}
                new += tag(parent, "definedName", copy, old.formula)
            edits.append(Edit(element.start, element.end, new))
        added = b"".join(_name_tag(parent, name, {}) for name in plan.added)
        after = self._root.all(*_BEFORE_NAMES, "definedNames")[-1].end
        if self._list:
            edits.append(self._markup.append(self._list, added))
        else:
            edits.append(Edit(after, after, tag(self._root, "definedNames", {}, added)))
        if self._calculation:
            edits.append(self._markup.set_attribute(self._calculation, "fullCalcOnLoad", "1"))
        else:
            edits.append(Edit(after, after, tag(self._root, "calcPr", {"fullCalcOnLoad": "1"})))
        return self._markup.edited(edits)
