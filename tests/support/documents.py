"""Small pepXML, protXML, mzIdentML and mzTab files, written for the tests."""

PEPXML = """<?xml version="1.0" encoding="UTF-8"?>
<msms_pipeline_analysis xmlns="http://regis-web.systemsbiology.net/pepXML">
<msms_run_summary base_name="C:\\data\\search_output">
<search_summary><aminoacid_modification aminoacid="M" massdiff="15.9949"/></search_summary>
<spectrum_query spectrum="a.0.5ug.00007.00007.2" assumed_charge="2" retention_time_sec="61.5">
<search_result>
<search_hit hit_rank="1" peptide="ELMVISK" protein="rev_P9" protein_descr="Café">
<alternative_protein protein="sp|P1|A_YEAST"/>
<modification_info mod_nterm_mass="43.018"><mod_aminoacid_mass position="3" mass="147.0354"/>
</modification_info>
<search_score name="xcorr" value="3.1"/><search_score name="expect" value="1.0E-03"/>
<analysis_result><interprophet_result probability="0.75"/></analysis_result>
<analysis_result><peptideprophet_result probability="0.5"/></analysis_result>
</search_hit>
<search_hit hit_rank="2" peptide="KSIVLE" protein="rev_P2" is_rejected="1">
<search_score name="expect" value="10"/>
<analysis_result><peptideprophet_result probability="-2"/></analysis_result>
</search_hit>
</search_result>
</spectrum_query>
<spectrum_query spectrum="a.0.5ug.8.8.2" assumed_charge="2"><search_result/></spectrum_query>
<spectrum_query spectrum="Cmpd 9" assumed_charge="3"><search_result>
<search_hit hit_rank="0" peptide="LIVESK" protein="CON__P3 keratin"/>
</search_result></spectrum_query>
</msms_run_summary>
</msms_pipeline_analysis>
"""

PROTXML = """<?xml version="1.0"?>
<protein_summary><protein_summary_header>
<protein_summary_data_filter min_probability="0.9" false_positive_error_rate="0.01"/>
<protein_summary_data_filter min_probability="0.5" false_positive_error_rate="0.08"/>
<error_point min_prob="0.7" error="0.05"/>
</protein_summary_header>
<protein_group probability="1">
<protein protein_name="P1" probability="0.9"><indistinguishable_protein protein_name="P2"/>
<peptide peptide_sequence="ELMVISK" charge="2" n_instances="4" is_contributing_evidence="Y">
<modification_info modified_peptide="ELM[147]VISK"/></peptide>
<peptide peptide_sequence="AAAK" charge="1" n_instances="1" is_contributing_evidence="N"/>
</protein>
<protein protein_name="P3" probability="0.89">
<peptide peptide_sequence="LIVEMK" charge="0" n_instances="3" is_contributing_evidence="Y">
<indistinguishable_peptide peptide_sequence="LIVEMK" charge="2">
<modification_info modified_peptide="LIVEM[147]K"/></indistinguishable_peptide></peptide>
</protein>
<protein protein_name="P4" probability="0"/>
</protein_group>
<protein_group probability="0.2"><protein protein_name="DECOY_P5" probability="0.2">
<peptide peptide_sequence="KSIVLE" charge="2" n_instances="1" is_contributing_evidence="Y"/>
</protein></protein_group>
</protein_summary>
"""

MZIDENTML = """<?xml version="1.0"?>
<MzIdentML xmlns="http://psidev.info/psi/pi/mzIdentML/1.1" version="1.1.0"><SequenceCollection>
<DBSequence id="d1" accession="P1"/><DBSequence id="d2" accession="P9"/>
<Peptide id="p1"><PeptideSequence>ELMVISK</PeptideSequence>
<Modification location="3" monoisotopicMassDelta="15.994915"/></Peptide>
<Peptide id="p2"><PeptideSequence> KSIVLE </PeptideSequence></Peptide>
<PeptideEvidence id="e1" peptide_ref="p1" dBSequence_ref="d2" isDecoy="true"/>
<PeptideEvidence id="e2" peptide_ref="p1" dBSequence_ref="d1" isDecoy="false"/>
<PeptideEvidence id="e3" peptide_ref="p2" dBSequence_ref="d2" isDecoy="true"/>
</SequenceCollection>
<DataCollection><Inputs>
<SpectraData id="s1" location="file:///x/run%20a.mzML"/><SpectraData id="s2" location="b.mgf"/>
</Inputs><AnalysisData><SpectrumIdentificationList>
<SpectrumIdentificationResult spectrumID="scan=7" spectraData_ref="s1">
<SpectrumIdentificationItem rank="2" chargeState="2" peptide_ref="p2" passThreshold="false">
<PeptideEvidenceRef peptideEvidence_ref="e3"/><cvParam name="MS-GF:SpecEValue" value="1e-2"/>
</SpectrumIdentificationItem>
<SpectrumIdentificationItem rank="1" chargeState="2" peptide_ref="p1" passThreshold="true">
<PeptideEvidenceRef peptideEvidence_ref="e1"/><PeptideEvidenceRef peptideEvidence_ref="e2"/>
<cvParam name="MS-GF:SpecEValue" value="1e-9"/>
</SpectrumIdentificationItem>
<cvParam name="scan start time" value="61.5"/>
</SpectrumIdentificationResult>
<SpectrumIdentificationResult spectrumID="scan=7" spectraData_ref="s2">
<SpectrumIdentificationItem rank="1" chargeState="3" passThreshold="true">
<PeptideEvidenceRef peptideEvidence_ref="e2"/><cvParam name="MS-GF:SpecEValue" value="1e-5"/>
</SpectrumIdentificationItem>
</SpectrumIdentificationResult>
</SpectrumIdentificationList>
<ProteinDetectionList><cvParam name="Mascot:score" value="99"/></ProteinDetectionList>
</AnalysisData></DataCollection></MzIdentML>
"""


def _tabs(text):
    return text.replace(" | ", "\t")


MZTAB_METADATA = _tabs("""MTD | mzTab-version | 1.0.0
MTD | ms_run[1]-location | file:///x/a.mzML
MTD | ms_run[2]-location | file:///x/b.mzML
MTD | assay[1]-ms_run_ref | ms_run[1]
MTD | assay[2]-ms_run_ref | ms_run[2]
MTD | psm_search_engine_score[1] | [MS, MS:1001330, X!Tandem:expect, ]
MTD | psm_search_engine_score[2] | [MS, MS:1002354, PSM-level q-value, ]
COM | a comment

""")
MZTAB_PROTEINS = _tabs("""\
PRH | accession | ambiguity_members | num_psms_ms_run[1] | num_psms_ms_run[2]
PRT | P1 | P2,P3 | 4 | 2
PRT | P4 | null | 0 | null
""")
MZTAB_PEPTIDES = _tabs(
    "PEH | sequence | accession | modifications | charge"
    """ | peptide_abundance_assay[1] | peptide_abundance_assay[2]
PEP | ELMVISK | P1 | 3-UNIMOD:35 | 2 | 100 | 200
PEP | ELMVISK | P2 | 3-UNIMOD:35 | 2 | 100 | 200
PEP | LIVESK | P1 | null | 2 | null | 0
"""
)
MZTAB_SPECTRA = _tabs(
    "PSH | sequence | PSM_ID | accession | search_engine_score[1] | search_engine_score[2]"
    """ | modifications | charge | spectra_ref | opt_global_cv_MS:1002217_decoy_peptide
PSM | ELMVISK | 1 | P1 | 0.001 | 0.002 | 3-UNIMOD:35 | 2 | ms_run[1]:scan=7 | 0
PSM | ELMVISK | 1 | P2 | 0.001 | 0.002 | 3-UNIMOD:35 | 2 | ms_run[1]:scan=7 | 0
PSM | KSIVLE | 2 | P9 | 10 | 0.5 | null | 3 | ms_run[2]:scan=7 | 1
"""
)
MZTAB = MZTAB_METADATA + MZTAB_PROTEINS + MZTAB_PEPTIDES + MZTAB_SPECTRA
