mod examples;
mod overlay;
