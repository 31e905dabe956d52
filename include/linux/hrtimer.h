/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.13, a timer was initialised without its function. */
#include_next <linux/hrtimer.h>

#if defined(EA_DOG_LACKS_HRTIMER_SETUP) && !defined(hrtimer_setup)
#define hrtimer_setup(timer, callback, clock, mode) ({	\
	struct hrtimer *__timer = (timer);		\
							\
	hrtimer_init(__timer, clock, mode);		\
	__timer->function = (callback);			\
})
#endif
