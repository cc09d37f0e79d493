"""COBRApy's answer on an SBML model, on one thread, as JSON with the time that it took.

usage: cobra_answers.py ranges|min-abs MODEL
"""

import json
import sys
import time

import cobra  # type: ignore


def main(question: str, path: str) -> None:
    model = cobra.io.read_sbml_model(path, f_replace={})  # keeps the file's own names
    start, cpu_start = time.perf_counter(), time.process_time()
    answer: dict[str, object]
    if question == "ranges":
        table = cobra.flux_analysis.flux_variability_analysis(model, fraction_of_optimum=0.9,
                                                              processes=1)
        answer = {"ranges": dict(zip(table.index, table.values.tolist()))}
    else:
        answer = {"value": cobra.flux_analysis.pfba(model).objective_value}
    print(json.dumps(answer | {"seconds": time.perf_counter() - start,
                               "cpu_seconds": time.process_time() - cpu_start}))


if __name__ == "__main__":
    main(*sys.argv[1:])
