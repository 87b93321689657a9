"""The joint kinds, one to a file, behind the interface in `base`."""
