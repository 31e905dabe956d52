// SPDX-License-Identifier: GPL-2.0
/* Whether the user may write to the displays. */

#include <glob.h>
#include <grp.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor-access.h"

/* Under sudo, the question is about the user who called it. */
static const struct passwd *find_user(void)
{
	const char *caller = getenv("SUDO_USER");

	return caller && !getuid() ? getpwnam(caller) : getpwuid(getuid());
}

static bool is_member(const struct passwd *user, const struct group *group)
{
	for (char **member = group->gr_mem; *member; member++)
		if (!strcmp(*member, user->pw_name))
			return true;
	return user->pw_gid == group->gr_gid;
}

static bool check_file(const char *path, const struct passwd *user)
{
	bool is_caller = !user || user->pw_uid == getuid();
	const struct group *group = NULL;
	struct stat file;

	if (stat(path, &file) || (is_caller ? !access(path, W_OK) : file.st_mode & 0002))
		return true;
	if (file.st_gid && (file.st_mode & 0020))
		group = getgrgid(file.st_gid);
	if (!is_caller && group && is_member(user, group))
		return true;

	puts("MISSING: permissions");
	if (!group)
		printf("    Only root can write %s: the udev rule has not run.\n"
		       "    Installing the driver brings 60-ea-dog.rules. Apply it with:\n"
		       "      sudo udevadm trigger --subsystem-match=ea-dog --subsystem-match=misc\n",
		       path);
	else if (user && is_member(user, group))
		printf("    %s joined the group %s after this login. Log in again.\n",
		       user->pw_name, group->gr_name);
	else
		printf("    %s is for the group %s. Join it, and log in again:\n"
		       "      sudo usermod -aG %s %s\n",
		       path, group->gr_name, group->gr_name, user ? user->pw_name : "USER");
	return false;
}

bool doctor_check_access(void)
{
	const struct passwd *user = find_user();
	bool allowed = true;
	glob_t texts;

	if (!glob("/sys/class/ea-dog/*/text", 0, NULL, &texts)) {
		for (char **text = texts.gl_pathv; *text && allowed; text++)
			allowed = check_file(*text, user);
		globfree(&texts);
	}
	if (!allowed || !check_file("/dev/lcd", user))
		return false;

	printf("ok: permissions: %s may write\n", user ? user->pw_name : "this user");
	return true;
}
