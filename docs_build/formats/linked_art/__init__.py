"""The example as a record of the Linked Art API."""
