"""Two admins on one user or group."""

import pytest
from django.contrib.auth.models import Group, User

from tests.submissions.support import form_with
from tests.support import page_text


@pytest.fixture
def user():
    return User.objects.create_user("leaver")


def form_of_user(boss, user):
    return form_with(boss.get(f"/admin/auth/user/{user.pk}/change/"), "username")


def test_an_older_page_brings_back_neither_a_closed_account_nor_its_groups(boss, user):
    user.groups.set(Group.objects.all())
    form = form_of_user(boss, user)
    User.objects.filter(pk=user.pk).update(is_active=False)
    user.groups.clear()
    form.send(boss, email="new@example.com")
    user.refresh_from_db()
    assert user.email == "new@example.com"
    assert not user.is_active
    assert not user.groups.exists()


def test_several_groups_are_saved(boss, user):
    form_of_user(boss, user).send(boss, groups=list(Group.objects.values_list("pk", flat=True)))
    assert user.groups.count() == 2


def test_two_changes_to_a_users_groups_clash(boss, user):
    form = form_of_user(boss, user)
    user.groups.add(Group.objects.get(name="Sales"))
    page = form.send(boss, groups=[Group.objects.get(name="Catalogue editors").pk])
    assert "is saved as “Sales”" in page_text(page)
    assert user.groups.get().name == "Sales"


def test_a_group_keeps_its_new_name_and_its_permissions(boss):
    group = Group.objects.get(name="Catalogue editors")
    permissions = group.permissions.count()
    form = form_with(boss.get(f"/admin/auth/group/{group.pk}/change/"), "name")
    Group.objects.filter(pk=group.pk).update(name="Editors")
    form.send(boss)
    assert Group.objects.get(pk=group.pk).name == "Editors"
    assert group.permissions.count() == permissions
