# SPDX-License-Identifier: GPL-3.0-or-later
"""Add up JUnit reports. A missing report, as after a crash, counts as a failure."""

import sys
from pathlib import Path
from xml.etree import ElementTree


def main(reports: list[Path]) -> int:
    passed = skipped = 0
    failed = []
    for report in reports:
        if not report.exists():
            failed.append(f"the {report.stem} tests did not finish")
            continue
        for test in ElementTree.parse(report).iter("testcase"):
            outcomes = {child.tag for child in test}
            if outcomes & {"failure", "error"}:
                failed.append(f"{test.get('classname')}.{test.get('name')}")
            elif "skipped" in outcomes or test.get("status") == "notrun":
                skipped += 1
            else:
                passed += 1
    for name in failed:
        print(f"FAILED: {name}")
    print(f"Tests: {passed} passed, {len(failed)} failed, {skipped} skipped")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main([Path(name) for name in sys.argv[1:]]))
