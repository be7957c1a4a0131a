#pragma once

#include "output/wording/names.hpp"
