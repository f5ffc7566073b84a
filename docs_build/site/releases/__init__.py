"""What the site shows of earlier releases: their changes, and the ids that they had."""
