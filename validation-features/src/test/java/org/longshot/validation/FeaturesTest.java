package org.longshot.validation;

import static io.cucumber.junit.platform.engine.Constants.GLUE_PROPERTY_NAME;
import static io.cucumber.junit.platform.engine.Constants.JUNIT_PLATFORM_NAMING_STRATEGY_PROPERTY_NAME;
import static io.cucumber.junit.platform.engine.Constants.PLUGIN_PROPERTY_NAME;

import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.ExcludeTags;
import org.junit.platform.suite.api.IncludeEngines;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** Runs the built-in features, those that show that they can fail, and the ways to an event. */
@Suite
@IncludeEngines("cucumber")
@SelectPackages({
  "org.longshot.validation.features",
  "org.longshot.validation.faults",
  "org.longshot.validation.usage",
  "org.longshot.validation.ways"
})
@ExcludeTags("unmet")
@ConfigurationParameter(
    key = GLUE_PROPERTY_NAME,
    value = "org.longshot.validation.steps, org.longshot.validation.internal.steps")
@ConfigurationParameter(
    key = PLUGIN_PROPERTY_NAME,
    value = "org.longshot.validation.internal.command.Narrator, html:target/features.html")
@ConfigurationParameter(key = JUNIT_PLATFORM_NAMING_STRATEGY_PROPERTY_NAME, value = "long")
class FeaturesTest {}
