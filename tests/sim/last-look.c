// SPDX-License-Identifier: GPL-2.0
/* The glass at moments when no program runs, written to the kernel's log. */
#include <linux/kernel.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>

#include "dogsim.h"

/* Cells are ROM codes, which for letters and digits are ASCII. */
static void log_panel(struct panel *p, const char *moment)
{
	struct dogsim_state state;
	const u8 *colors = state.light.colors;
	char rows[DOGSIM_LINE] = "";
	size_t length = 0;
	unsigned int row;

	p->now = board.now;
	view_describe(p, &state);
	light_describe(p, &state.light);
	for (row = 0; row < state.picture.rows; row++)
		length += scnprintf(rows + length, sizeof(rows) - length, "%*pE|", state.columns,
				    state.picture.cells[row]);

	pr_info("dogsim: %s, module %u: dark=%s backlight=%d |%s\n", moment, p->index,
		*state.dark ? state.dark : "no", !!state.light.duty, rows);
	if (p->options & DOGSIM_COLORED)
		pr_info("dogsim: %s, light %u: red=%u green=%u blue=%u white=%u\n", moment,
			p->index, colors[COLOR_RED], colors[COLOR_GREEN], colors[COLOR_BLUE],
			colors[COLOR_WHITE]);
}

static void log_glass(const char *moment)
{
	unsigned int i;

	board_lock();
	posted_flush();
	for (i = 0; i < board.count; i++)
		log_panel(board.panels[i], moment);
	board_unlock();
}

/* The GPIO chip calls this, because it is the board's first device and so is shut down last. */
void last_look_shutdown(struct platform_device *pdev)
{
	struct dogsim_fault fault = { };

	log_glass("shut down");

	board_lock();
	fault_take(&fault);
	board_unlock();
	pr_info("dogsim: first fault: %s\n", *fault.line ? fault.line : "none");

	/* QEMU would run a halted guest for ever, but ends on a restart. */
	if (system_state == SYSTEM_HALT)
		emergency_restart();
}

static int last_look_suspend(struct device *dev)
{
	log_glass("asleep");
	return 0;
}

const struct dev_pm_ops last_look_pm_ops = { .suspend_noirq = last_look_suspend };
