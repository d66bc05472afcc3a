#pragma once

#include "distributions/runs/sliding_product.h"
