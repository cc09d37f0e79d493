<sbml level="2"><model>
<annotation><fluxBalance><listOfConstraints><constraint reaction="v" operation="less" value="5"/></listOfConstraints></fluxBalance></annotation>
<listOfSpecies><species id="a"/></listOfSpecies>
<listOfRules><assignmentRule variable="k"/></listOfRules>
<listOfReactions><reaction id="v"><listOfProducts><speciesReference species="a"/></listOfProducts>
<kineticLaw><listOfParameters><parameter id="OBJECTIVE_COEFFICIENT" value="1"/><parameter id="LOWER_BOUND" value="-1"/></listOfParameters></kineticLaw>
</reaction></listOfReactions>
<listOfFluxBounds><fluxBound reaction="v" operation="lessEqual" value="4"/></listOfFluxBounds>
</model></sbml>
