// A number in each of LANES SIMD lanes. On a GPU there is one lane, and the work items are the
// rest.
#include "dialect.h"

#if LANES == 1
typedef real lanes;
#define LANE_NUMBERS 0
#define ANY(condition) (condition)
#else
#define PASTE(left, right) left##right
#define VECTOR_OF(type, width) PASTE(type, width)
typedef VECTOR_OF(REAL, LANES) lanes;
#define ANY(condition) any(condition)
#if LANES == 4
#define LANE_NUMBERS 0, 1, 2, 3
#elif LANES == 8
#define LANE_NUMBERS 0, 1, 2, 3, 4, 5, 6, 7
#else
#define LANE_NUMBERS 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
#endif
#endif

INLINE lanes every(real value) { return (lanes)(value); }

INLINE lanes lane_numbers(void) { return (lanes)(LANE_NUMBERS); }

INLINE lanes larger(lanes a, lanes b) { return a > b ? a : b; }

INLINE lanes smaller(lanes a, lanes b) { return a < b ? a : b; }
