"""Times whole commands against the same job in luma.lcd, taking turns so that other load falls on all alike.

    /usr/bin/python3 tests/Benchmarks/startup.py 'coglcd show --text "21.5 °C" --panel nokia-5110'
"""
import os
import shlex
import statistics
import sys
import time

ROUNDS = 100
LUMA = """
from luma.core.interface.serial import noop
from luma.core.render import canvas
from luma.lcd.device import pcd8544

with canvas(pcd8544(noop(), gpio=noop())) as draw:
    draw.text((0, 0), "21.5 °C", fill="white")
"""


def run(words):
    """The wall time and the processor time of one run, in milliseconds."""
    start = time.perf_counter()
    child = os.posix_spawnp(words[0], words, os.environ, file_actions=[(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)])
    _, status, usage = os.wait4(child, 0)
    if status != 0:
        sys.exit(f"{shlex.join(words)} failed.")
    return (time.perf_counter() - start) * 1e3, (usage.ru_utime + usage.ru_stime) * 1e3


commands = {"luma.lcd": [sys.executable, "-c", LUMA]} | {line: shlex.split(line) for line in sys.argv[1:]}
rounds = [[run(words) for words in commands.values()] for _ in range(1 + ROUNDS)]
print("best wall  median CPU")
for name, runs in zip(commands, zip(*rounds[1:])):
    print(f"{min(wall for wall, _ in runs):6.1f} ms  {statistics.median(cpu for _, cpu in runs):7.1f} ms  {name}")
