class Physics:
    def __init__(self,*a): pass
    def confirmation(self,c): return None
    def charge(self,c): return None
