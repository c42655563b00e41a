{# Generic data tests. Each selects the rows that break it. #}

{% test unique_key(model, columns) %}
    select {{ columns | join(', ') }}
    from {{ model }}
    group by {{ columns | join(', ') }}
    having count(*) > 1 {% for column in columns %} or {{ column }} is null {% endfor %}
{% endtest %}

{% test within(model, column_name, low, high) %}
    select {{ column_name }}
    from {{ model }}
    where not {{ column_name }} between {{ low }} - 1e-9 and {{ high }} + 1e-9
{% endtest %}
