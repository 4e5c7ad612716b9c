import subprocess
import sys
from pathlib import Path

names = sys.argv[1:] or sorted(p.stem for p in Path(__file__).parent.glob("[a-z]*.py") if p.stem != "measure")
sys.exit(max([subprocess.run([sys.executable, "-m", f"benchmarks.{name}"]).returncode for name in names]))
