"""`import --update`: a three-way merge of the project, the export and the export's last version.

The record has the last version. The new one is drafted as for a first import (`recognition` finds
which models it holds), and its entries are given the ids of their earlier selves (`successor`).
Each value that the export has changed, and the team has not, is then edited in the YAML file
where it now stands (`merging`). The new version becomes the record.
"""
