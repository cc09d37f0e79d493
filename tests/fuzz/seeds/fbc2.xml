<?xml version="1.0" encoding="UTF-8"?>
<!-- Two routes from a to b, and a reversible loop between them. -->
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" xmlns:fbc="http://www.sbml.org/sbml/level3/version1/fbc/version2" level="3" version="1" fbc:required="false">
  <model id="routes" name="Café routes" fbc:strict="true">
    <listOfSpecies>
      <species id="a" boundaryCondition="false"/>
      <species id="b" boundaryCondition="false"/>
      <species id="outside" boundaryCondition="true"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="zero" value="0"/>
      <parameter id="supply" value="10.5"/>
      <parameter id="low" value="-INF"/>
      <parameter id="high" value="1000"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="uptake" fbc:lowerFluxBound="zero" fbc:upperFluxBound="supply">
        <listOfReactants><speciesReference species="outside" stoichiometry="1"/></listOfReactants>
        <listOfProducts><speciesReference species="a" stoichiometry="1"/></listOfProducts>
      </reaction>
      <reaction id="direct" fbc:lowerFluxBound="zero" fbc:upperFluxBound="high">
        <listOfReactants><speciesReference species="a" stoichiometry="1"/></listOfReactants>
        <listOfProducts><speciesReference species="b" stoichiometry="1"/></listOfProducts>
      </reaction>
      <reaction id="bypass" fbc:lowerFluxBound="low" fbc:upperFluxBound="high">
        <listOfReactants><speciesReference species="a" stoichiometry="1"/></listOfReactants>
        <listOfProducts><speciesReference species="b" stoichiometry="1"/></listOfProducts>
      </reaction>
      <reaction id="growth" fbc:lowerFluxBound="zero" fbc:upperFluxBound="high">
        <listOfReactants><speciesReference species="b" stoichiometry="0.3"/></listOfReactants>
      </reaction>
    </listOfReactions>
    <fbc:listOfObjectives fbc:activeObjective="grow">
      <fbc:objective fbc:id="grow" fbc:type="maximize">
        <fbc:listOfFluxObjectives>
          <fbc:fluxObjective fbc:reaction="growth" fbc:coefficient="1"/>
        </fbc:listOfFluxObjectives>
      </fbc:objective>
    </fbc:listOfObjectives>
  </model>
</sbml>
