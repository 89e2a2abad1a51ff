<?xml version="1.0" encoding="UTF-8"?>
<!-- casteljau export wrote this file; format 1 -->
<quiz>
  <question type="category">
    <category><text>$course$/casteljau/conic</text></category>
  </question>
  <question type="essay">
    <name><text>conic Q-KK4-DC6</text></name>
    <questiontext format="html"><text>&lt;p&gt;&lt;strong&gt;A conic&lt;/strong&gt;&lt;/p&gt;
&lt;p&gt;The conic \(c\) has the polygon \(\{(0, 0), (1, 2), (3, 0)\}\) and the weights \(\{1, 3, 1\}\).&lt;/p&gt;
&lt;p&gt;&lt;code&gt;conic.a:&lt;/code&gt; Compute \(c(1/3)\). (1&amp;nbsp;pt)&lt;/p&gt;
&lt;p&gt;&lt;code&gt;conic.b:&lt;/code&gt; What kind of conic is it? (1&amp;nbsp;pt)&lt;/p&gt;
&lt;p&gt;&lt;code&gt;conic.c:&lt;/code&gt; Does it pass through the point \((9/8, 3/2)\)? (1&amp;nbsp;pt)&lt;/p&gt;
&lt;p&gt;&lt;small&gt;Write each answer after its label. Leave the first line of the box as it is: &lt;code&gt;[conic Q-KK4-DC6]&lt;/code&gt;&lt;/small&gt;&lt;/p&gt;</text></questiontext>
    <generalfeedback format="html"><text></text></generalfeedback>
    <defaultgrade>3</defaultgrade>
    <penalty>0</penalty>
    <hidden>0</hidden>
    <responseformat>plain</responseformat>
    <responserequired>1</responserequired>
    <responsefieldlines>10</responsefieldlines>
    <attachments>0</attachments>
    <attachmentsrequired>0</attachmentsrequired>
    <graderinfo format="html"><text></text></graderinfo>
    <responsetemplate format="plain_text"><text>[conic Q-KK4-DC6]
conic.a: 
conic.b: 
conic.c: 
</text></responsetemplate>
  </question>
  <question type="category">
    <category><text>$course$/casteljau/own</text></category>
  </question>
  <question type="essay">
    <name><text>own QB8-7QH-CQC</text></name>
    <questiontext format="html"><text>&lt;p&gt;&lt;strong&gt;Your own parabola&lt;/strong&gt;&lt;/p&gt;
&lt;p&gt;The Bézier curve \(c\) has the polygon \(\{(0, 0), (0, 4), (4, 0)\}\).&lt;/p&gt;
&lt;p&gt;&lt;code&gt;own.a:&lt;/code&gt; Compute \(c(1/2)\). (1&amp;nbsp;pt)&lt;/p&gt;
&lt;p&gt;&lt;small&gt;Write each answer after its label. Leave the first line of the box as it is: &lt;code&gt;[own QB8-7QH-CQC]&lt;/code&gt;&lt;/small&gt;&lt;/p&gt;</text></questiontext>
    <generalfeedback format="html"><text></text></generalfeedback>
    <defaultgrade>1</defaultgrade>
    <penalty>0</penalty>
    <hidden>0</hidden>
    <responseformat>plain</responseformat>
    <responserequired>1</responserequired>
    <responsefieldlines>5</responsefieldlines>
    <attachments>0</attachments>
    <attachmentsrequired>0</attachmentsrequired>
    <graderinfo format="html"><text></text></graderinfo>
    <responsetemplate format="plain_text"><text>[own QB8-7QH-CQC]
own.a: 
</text></responsetemplate>
  </question>
  <question type="essay">
    <name><text>own Q6D-323-5E2</text></name>
    <questiontext format="html"><text>&lt;p&gt;&lt;strong&gt;Your own parabola&lt;/strong&gt;&lt;/p&gt;
&lt;p&gt;The Bézier curve \(c\) has the polygon \(\{(0, 0), (5, -2), (4, 0)\}\).&lt;/p&gt;
&lt;p&gt;&lt;code&gt;own.a:&lt;/code&gt; Compute \(c(1/2)\). (1&amp;nbsp;pt)&lt;/p&gt;
&lt;p&gt;&lt;small&gt;Write each answer after its label. Leave the first line of the box as it is: &lt;code&gt;[own Q6D-323-5E2]&lt;/code&gt;&lt;/small&gt;&lt;/p&gt;</text></questiontext>
    <generalfeedback format="html"><text></text></generalfeedback>
    <defaultgrade>1</defaultgrade>
    <penalty>0</penalty>
    <hidden>0</hidden>
    <responseformat>plain</responseformat>
    <responserequired>1</responserequired>
    <responsefieldlines>5</responsefieldlines>
    <attachments>0</attachments>
    <attachmentsrequired>0</attachmentsrequired>
    <graderinfo format="html"><text></text></graderinfo>
    <responsetemplate format="plain_text"><text>[own Q6D-323-5E2]
own.a: 
</text></responsetemplate>
  </question>
  <question type="essay">
    <name><text>own QXF-F66-XHG</text></name>
    <questiontext format="html"><text>&lt;p&gt;&lt;strong&gt;Your own parabola&lt;/strong&gt;&lt;/p&gt;
&lt;p&gt;The Bézier curve \(c\) has the polygon \(\{(0, 0), (-2, 1), (4, 0)\}\).&lt;/p&gt;
&lt;p&gt;&lt;code&gt;own.a:&lt;/code&gt; Compute \(c(1/2)\). (1&amp;nbsp;pt)&lt;/p&gt;
&lt;p&gt;&lt;small&gt;Write each answer after its label. Leave the first line of the box as it is: &lt;code&gt;[own QXF-F66-XHG]&lt;/code&gt;&lt;/small&gt;&lt;/p&gt;</text></questiontext>
    <generalfeedback format="html"><text></text></generalfeedback>
    <defaultgrade>1</defaultgrade>
    <penalty>0</penalty>
    <hidden>0</hidden>
    <responseformat>plain</responseformat>
    <responserequired>1</responserequired>
    <responsefieldlines>5</responsefieldlines>
    <attachments>0</attachments>
    <attachmentsrequired>0</attachmentsrequired>
    <graderinfo format="html"><text></text></graderinfo>
    <responsetemplate format="plain_text"><text>[own QXF-F66-XHG]
own.a: 
</text></responsetemplate>
  </question>
</quiz>
