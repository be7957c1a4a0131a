"""What a shorter working day costs: solves one timetable under several limits on the spread."""

from pathlib import Path

import runcut

problem = runcut.load(Path(__file__).parent / "trip-table/rules.toml")
print("spread     cost    bound  duties  status")
for hours in (12, 8, 6, 4):
    for duty_type in problem.duty_types:
        duty_type.max_spread = min(duty_type.max_spread, 60 * hours)
    result = runcut.solve(problem, gap=0.02)
    if result.ending == "cancelled":
        break
    cost, bound, duties = result.objective, result.lower_bound or 0, len(result.schedule.duties)
    print(f"{hours:4} h  {cost:7.1f}  {bound:7.1f}  {duties:6}  {result.status}")
