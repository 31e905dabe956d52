# SPDX-License-Identifier: GPL-2.0
# This describes the section [ea_dog] of LCDd.conf to cme.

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
			Brightness => {
				type => 'leaf',
				value_type => 'integer',
				min => 0,
				max => 1000,
				description => 'By default, the brightness is left as it is.',
			},
			OffBrightness => {
				type => 'leaf',
				value_type => 'integer',
				min => 0,
				max => 1000,
				description => 'While the backlight is off. By default, dark.',
			},
			Charset => {
				type => 'leaf',
				value_type => 'uniline',
				description => 'What clients send, as iconv names it. By default, Latin-1.',
			},
		],
	},
];
