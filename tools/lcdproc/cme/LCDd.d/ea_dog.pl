# SPDX-License-Identifier: GPL-2.0
# Debian rewrites LCDd.conf with cme at each upgrade of lcdproc, and drops every driver and
# section that cme's model lacks. This file adds ea_dog to that model.

use strict;
use warnings;

return [
	{
		name => 'LCDd::server',
		element => [ Driver => { choice => [ 'ea_dog' ] } ],
	},
	{
		name => 'LCDd',
		element => [ ea_dog => { type => 'node', config_class_name => 'LCDd::ea_dog' } ],
	},
];
