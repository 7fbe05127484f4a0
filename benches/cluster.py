"""cluster.py POINTS [JOB...]: runs `farpoint.dask` on uniform points, and prints what each job costs.

Each job gets a new cluster of three local processes, since peak memory cannot be reset. It needs Linux.
"""

import logging
import resource
import sys
import time
from typing import Any, cast

import dask.array
from distributed import Client, LocalCluster, Scheduler, SchedulerPlugin, Worker

import farpoint.dask

JOBS = ["convex_hull", "enclosing_circle", "minimum_zone", "largest_empty_circle", "voronoi_cells"]
PARTITION, WORKERS, MEMORY = 10**6, 3, "3GB"


class Tasks(SchedulerPlugin):
    """Counts the tasks, and the most bytes that one takes in."""

    def __init__(self, scheduler: Scheduler) -> None:
        self.scheduler, self.count, self.largest = scheduler, 0, 0

    def transition(self, key: Any, start: Any, finish: Any, *args: Any, **kwargs: Any) -> None:
        if finish == "processing":
            inputs = self.scheduler.tasks[key].dependencies
            self.count, self.largest = self.count + 1, max(self.largest, sum(it.get_nbytes() for it in inputs))


def peak() -> int:
    return 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def sent(dask_worker: Worker) -> int:
    return dask_worker.transfer_outgoing_bytes_total


def answer(job: str, count: int) -> None:
    points = dask.array.random.default_rng(0).random((count, 2), chunks=(PARTITION, 2))
    if job == "minimum_zone":
        turn, radius = 6.283 * points[:, :1], 1 + points[:, 1:] / 1000
        points = radius * dask.array.hstack([dask.array.cos(turn), dask.array.sin(turn)]).rechunk({1: 2})
    found = getattr(farpoint.dask, job)(points)
    if job == "voronoi_cells" and found.map_partitions(len).optimize().compute().sum() != count:
        sys.exit("some site has no cell")


def row(job: str, count: int) -> str:
    cluster = LocalCluster(
        n_workers=WORKERS,
        threads_per_worker=1,
        memory_limit=MEMORY,
        host="127.0.0.1",
        dashboard_address=None,
        silence_logs=logging.ERROR,
    )
    with cluster, Client(cluster) as client:
        scheduler = cast(Scheduler, cluster.scheduler)
        scheduler.add_plugin(tasks := Tasks(scheduler))
        start = time.perf_counter()
        answer(job, count)
        seconds = time.perf_counter() - start
        sizes = sum(client.run(sent).values()), tasks.largest, max(client.run(peak).values()), peak()
    return f"| `{job}` | {count:.0e} | {seconds:.1f} s | {tasks.count} | " + "".join(
        f"{it / 1e6:.1f} | " for it in sizes
    )


if __name__ == "__main__":
    print("| Job | Points | Time | Tasks | MB moved | Largest input, MB | Worker's peak, MB | Client's peak, MB |")
    for name in sys.argv[2:] or JOBS:
        print(row(name, int(float(sys.argv[1]))).rstrip(), flush=True)
