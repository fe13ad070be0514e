"""`sweep --slurm` on a real one-node cluster, which these tests start on loopback."""

import contextlib
import getpass
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from sweep_support import EMPTY_PLANE, SMALL, Bench, solver_table, sweep_table, table, wait_until

PROGRAMS = ("munged", "slurmctld", "slurmd", "sbatch", "squeue", "sinfo", "scancel", "scontrol")
MAX_ARRAY_SIZE = 2
CONFIGURATION = """
ClusterName=test
SlurmctldHost={host}({address})
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=100
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MessageTimeout=100
BatchStartTimeout=600
MaxArraySize={max_array_size}
NodeName=node NodeHostname={host} NodeAddr={address} CPUs=2 RealMemory=4000
PartitionName=all Nodes=node Default=YES State=UP
PartitionName=hour Nodes=node MaxTime=60 State=UP
"""


def free_ports():
    with socket.socket() as one, socket.socket() as other:
        one.bind(("127.0.0.1", 0))
        other.bind(("127.0.0.1", 0))
        return one.getsockname()[1], other.getsockname()[1]


def host_address():
    try:
        return socket.gethostbyname(socket.gethostname())
    except OSError:
        return ""


def ask(env, *command):
    return subprocess.run(command, env=env, capture_output=True, text=True).stdout.strip()


@pytest.fixture(scope="module")
def cluster():
    """The environment in which Slurm's commands reach the test's cluster, and no other."""
    env = {k: v for k, v in os.environ.items() if not k.startswith(("SLURM", "SBATCH", "SQUEUE"))}
    env["PATH"] += ":/usr/sbin"
    if missing := [name for name in PROGRAMS if not shutil.which(name, path=env["PATH"])]:
        pytest.skip(f"Slurm is not installed (Debian: slurm-wlm, munge): no {', '.join(missing)}")
    # Slurm listens either everywhere or on the address of the host's name.
    address = host_address()
    if not address.startswith("127."):
        pytest.skip("Slurm would listen beyond loopback: the host's name is not a loopback address")

    with contextlib.ExitStack() as stack:
        # Not pytest's folder: a socket's path must be short, and munged wants it searchable.
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="slurm")))
        folder.chmod(0o755)
        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(os.urandom(128))
        env["SLURM_CONF"] = str(folder / "slurm.conf")
        (folder / "slurm.conf").write_text(
            CONFIGURATION.format(
                host=socket.gethostname().partition(".")[0],
                address=address,
                ports=free_ports(),
                user=getpass.getuser(),
                folder=folder,
                max_array_size=MAX_ARRAY_SIZE,
            )
        )

        def start(*command):
            daemon = subprocess.Popen(command, env=env, cwd=folder)
            stack.callback(daemon.wait)
            stack.callback(daemon.terminate)

        files = [f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed")]
        start("munged", "--foreground", f"--socket={folder}/munge.socket", *files)
        wait_until((folder / "munge.socket").exists)
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "node")
        wait_until(lambda: ask(env, "sinfo", "-h", "-p", "all", "--format=%T") == "idle")
        yield env
        ask(env, "scancel", "--user", getpass.getuser())
        wait_until(lambda: not ask(env, "squeue", "--noheader"))


def test_the_same_results_as_a_local_sweep(program, tmp_path, cluster):
    name = "it's \"$(touch hacked)\" `touch hacked` 100%j\n#SBATCH --hold"
    (tmp_path / "own.wkt").write_text("POLYGON ((0 0, 4 0, 0 3, 0 0))")
    tables = (
        solver_table("crash", name),
        sweep_table(name=name, methods=["tangent", "visgraph", name]),
        sweep_table(dict(methods=["tangent"], domains=["own.wkt"], memory_limit_mb=1000)),
    )
    local = Bench(program, tmp_path, *tables)
    local.run(status=1)
    remote = Bench(program, tmp_path, *tables, out=name, env=cluster)
    remote.run("--slurm", status=1, cwd=tmp_path)

    def noise_free(bench):
        columns = "run_id sweep method status message instance_hash index_bytes stretch_max jobs"
        return sorted([row[name] for name in columns.split()] for row in bench.rows())

    assert noise_free(remote) == noise_free(local) and len(remote.rows()) == 4
    assert remote.provenance() == local.provenance()
    assert max(len(plan.read_text().splitlines()) for plan in remote.out.glob("slurm/*.jsonl")) == 2
    assert not list(tmp_path.rglob("hacked"))


def test_a_race(program, tmp_path, cluster):
    race = table("race", **{**SMALL, "methods": None}, entrants=["tangent", "ehl"], seconds=0.01,
                 regime="repeat", memory_limit_mb=1000)
    bench = Bench(program, tmp_path, race, env=cluster)
    bench.run("--slurm")
    assert [(row["entrant"], row["status"]) for row in bench.rows("races.csv")[::2]] == [
        ("tangent", "ok"), ("ehl", "ok")]


def test_jobs_are_taken_over_and_lost_ones_resubmitted(program, tmp_path, cluster):
    tables = solver_table("honest"), sweep_table(EMPTY_PLANE, methods=["honest"], seeds=[1, 2])
    bench = Bench(program, tmp_path, *tables, env=cluster)
    sweep, _ = bench.start_and_hang(1, "--slurm", "--jobs", "1")
    sweep.kill()
    sweep.wait()
    bench.env = {**cluster, "SQUEUE_PARTITION": "hour", "SQUEUE_STATES": "FAILED"}
    assert "give --slurm" in bench.run(status=2).stderr

    with subprocess.Popen(
        [*bench.command, "--slurm"], env=bench.env, stderr=subprocess.PIPE, text=True
    ) as second:
        assert any("submitted earlier" in line for line in second.stderr)
        ask(cluster, "scancel", "--name", (bench.out / "slurm/job-name").read_text())
        second.stderr.read()
    assert second.returncode == 0
    assert sorted(row["seed"] for row in bench.rows()) == ["1", "2"] and bench.starts() == 3


def test_a_job_that_can_never_start(program, tmp_path, cluster):
    bench = Bench(program, tmp_path, sweep_table(), env={**cluster, "SBATCH_PARTITION": "hour"})
    said = bench.run("--slurm", status=2).stderr
    assert "PartitionTimeLimit" in said and "time_limit_s and truth_time_limit_s" in said
    bench.write(sweep_table(time_limit_s=600, truth_time_limit_s=600))
    bench.run("--slurm", "--jobs", "2")
    assert [row["jobs"] for row in bench.rows()] == ["2"]


def test_a_solver_that_dies_first_of_a_cancellation_leaves_no_row(program, tmp_path, cluster):
    # The task sees its solver die and its job end, as if its own signal were slow to come.
    shims = tmp_path / "shims"
    shims.mkdir()
    (shims / "squeue").write_text(
        f'#!/bin/sh\ncase "$*" in *--jobs=*) echo COMPLETING;; '
        f'*) exec {shutil.which("squeue")} "$@";; esac\n')
    (shims / "squeue").chmod(0o755)
    tables = solver_table("crash"), sweep_table(EMPTY_PLANE, methods=["crash"])
    bench = Bench(program, tmp_path, *tables, env={**cluster, "PATH": f"{shims}:{cluster['PATH']}"})
    assert "1 not run" in bench.run("--slurm", status=1).stderr
    assert bench.rows() == [] and bench.starts() == 1


def test_no_slurm(program, tmp_path):
    bench = Bench(program, tmp_path, sweep_table(), env={**os.environ, "PATH": str(tmp_path)})
    assert "sbatch" in bench.run("--slurm", status=2).stderr
