-- The proteins to learn detectability from (Vogel and Marcotte 2008, step 2): those with the most
-- spectra, where a peptide that was not seen most likely cannot be.
select
    protein_id,
    sum({{ spectra_of_plex() }}) as spectral_count
from {{ ref('int_protein_counts') }}
where is_confident and n_unique_peptides >= 3
group by protein_id
having sum({{ spectra_of_plex() }}) >= 20
qualify row_number() over (order by cast(sum({{ spectra_of_plex() }}) as float) desc, protein_id asc) <= 150
