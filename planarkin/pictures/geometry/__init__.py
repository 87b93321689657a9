"""What a picture shows, in the mechanism's own units."""
