// The whole library: load, solve, check, write.
#pragma once

#include "runcut/check.hpp"
#include "runcut/crew_rule.hpp"
#include "runcut/error.hpp"
#include "runcut/load.hpp"
#include "runcut/network.hpp"
#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"
#include "runcut/session.hpp"
#include "runcut/solve.hpp"
#include "runcut/write.hpp"
