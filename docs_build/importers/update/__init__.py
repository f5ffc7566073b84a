"""`import --update`: a three-way merge of the project, the export and the export's last version.

The record has the last version. The new one is drafted as for a first import, and `matching` gives
its entries the ids of their earlier selves. `merging` then edits each value that the export has
changed, and the team has not, in the file of the `project` where it now stands. The new version
becomes the record. `plan` has these steps in their order.
"""
