# SPDX-License-Identifier: GPL-2.0
# The section [ea_dog] of LCDd.conf, for cme.

use strict;
use warnings;

return [
	{
		name => 'LCDd::ea_dog',
		class_description => 'EA DOG character displays',
		element => [
			Display => {
				type => 'leaf',
				value_type => 'integer',
				min => 0,
				description => 'N of /sys/class/ea-dog/dogN. By default, the first.',
			},
			Contrast => {
				type => 'leaf',
				value_type => 'integer',
				min => 0,
				max => 1000,
				description => 'By default, the contrast is left as it is.',
			},
		],
	},
];
